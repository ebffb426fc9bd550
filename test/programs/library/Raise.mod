(* An exception is a run-time error with its message. *)
MODULE Raise;

FROM EXCEPTIONS IMPORT AllocateSource, ExceptionSource, GetMessage, IsCurrentSource,
  IsExceptionalExecution, RAISE;
FROM Expect IMPORT Text, True;

VAR one, other: ExceptionSource; message: ARRAY [0..7] OF CHAR;

BEGIN
  AllocateSource(one); AllocateSource(other); True(one # other);
  True(NOT IsExceptionalExecution() AND NOT IsCurrentSource(one));
  message := "stale"; GetMessage(message); Text(message, "");
  RAISE(one, 1, "100% wrong") (* TRAP exception *)
END Raise.
