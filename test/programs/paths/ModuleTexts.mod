(* Paths.Check says what is wrong with a text, and where. *)
MODULE ModuleTexts;
IMPORT Paths;
FROM InOut IMPORT WriteLn, WriteString;

VAR deep: ARRAY [0..999] OF CHAR; i: CARDINAL;

PROCEDURE Try(text: ARRAY OF CHAR);
  VAR message: ARRAY [0..199] OF CHAR;
BEGIN
  IF Paths.Check(text, message) THEN WriteString("fine") ELSE WriteString(message) END;
  WriteLn
END Try;

BEGIN
  Try("a");
  Try("  PATH 9223372036854775807 : ( [read] , write_2 ) ; x END ");
  Try("");
  Try("a,");
  Try("a b");
  Try("a; b, a");
  Try("0:(a)");
  Try("9223372036854775808:(a)");
  Try("2x:(a)");
  Try("2(a)");
  Try("2:a");
  Try("[a)");
  Try("(a");
  Try("PATH a");
  Try("PATH END");
  Try("PATH a END b");
  deep := "a "; deep[1] := 310C; Try(deep);
  FOR i := 0 TO HIGH(deep) DO deep[i] := "(" END;
  Try(deep)
END ModuleTexts.
