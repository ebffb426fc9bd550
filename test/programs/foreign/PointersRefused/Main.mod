(* Only a foreign procedure takes a pointer for an open array, and only one to its elements. *)
MODULE Main;

FROM InOut IMPORT WriteString;
FROM Text IMPORT strlen;

VAR letter: POINTER TO CHAR; number: POINTER TO INTEGER;

BEGIN
  strlen(letter);
  strlen(number); (* ERROR *)
  WriteString(letter); (* ERROR *)
  WriteString(NIL) (* ERROR *)
END Main.
