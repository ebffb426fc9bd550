(* A definition that renames an enumeration offers its constants; definitions may import each other. *)
MODULE Main;
IMPORT Results;
FROM InOut IMPORT WriteString, WriteLn;

BEGIN
  IF Results.Get() = Results.late THEN WriteString("late"); WriteLn END
END Main.
