IMPLEMENTATION MODULE EXCEPTIONS;

FROM MpSystem IMPORT mp_heap_allocate, mp_library_error;

PROCEDURE AllocateSource(VAR source: ExceptionSource);
BEGIN
  source := mp_heap_allocate(1)
END AllocateSource;

PROCEDURE RAISE(source: ExceptionSource; number: ExceptionNumber; message: ARRAY OF CHAR);
BEGIN
  mp_library_error("exception raised: ", message, HIGH(message))
END RAISE;

PROCEDURE IsExceptionalExecution(): BOOLEAN;
BEGIN
  RETURN FALSE
END IsExceptionalExecution;

PROCEDURE IsCurrentSource(source: ExceptionSource): BOOLEAN;
BEGIN
  RETURN FALSE
END IsCurrentSource;

PROCEDURE GetMessage(VAR message: ARRAY OF CHAR);
BEGIN
  message[0] := 0C
END GetMessage;

END EXCEPTIONS.
