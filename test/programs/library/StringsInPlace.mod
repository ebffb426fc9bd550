(* Writing or comparing a string does not copy its array, which here would pass the block's end. *)
MODULE StringsInPlace;

IMPORT STextIO, Strings, Terminal;
FROM InOut IMPORT WriteLn, WriteString;
FROM Storage IMPORT ALLOCATE;

VAR text: POINTER TO ARRAY [0..3FFFFFFFH] OF CHAR;

BEGIN
  ALLOCATE(text, 2);
  text^[0] := "x"; text^[1] := 0C;
  WriteString(text^); Terminal.WriteString(text^); STextIO.WriteString(text^);
  IF Strings.Equal(text^, "x") AND (Strings.Length(text^) = 1) THEN WriteLn END
END StringsInPlace.
