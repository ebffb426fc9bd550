(* --std=adw takes the syntax that ADW's compiler adds to ISO. *)
MODULE Adw;
FROM InOut IMPORT WriteCard, WriteString, WriteLn;

CONST Mask = 0F0H BOR 1 SHL 2;
VAR
  bits: CARDINAL = 0ABH;
  names: ARRAY BOOLEAN OF ARRAY [0..3] OF CHAR = {"no", "yes"};
  text: ARRAY [0..3] OF CHAR = "----";
  i: CARDINAL;

PROCEDURE Name(CONST long: BOOLEAN; VAR OUT name: ARRAY OF CHAR);
BEGIN
  IF long THEN name := "four" ELSE name := "x" END
END Name;

BEGIN
  WriteCard(bits BAND Mask, 4); WriteCard(bits BXOR 0FFH, 4); WriteCard(bits SHR 4, 4);
  FOR i := 1 TO 9 DO
    WHILE TRUE DO BREAK END;
    IF i = 3 THEN BREAK END;
    WriteCard(i, 2)
  END;
  WriteLn;
  WriteString(names[TRUE]); WriteString(text[0]);
  Name(TRUE, text); WriteString(text); Name(FALSE, text); WriteString(text); WriteLn
END Adw.
