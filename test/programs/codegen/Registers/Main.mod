(* A record that no longer fits the registers goes on the stack whole; odd sizes and floats go in them. *)
MODULE Main;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
FROM Shapes IMPORT Floats, Odd, Pair, call_crowded, crowded, flip, turn;

PROCEDURE Crowded(a, b, c, d, e: LONGINT; p: Pair; f: LONGINT): LONGINT;
BEGIN RETURN crowded(a, b, c, d, e, p, f) + 1
END Crowded;

PROCEDURE Run;
  VAR floats: Floats; odd: Odd;
BEGIN
  WriteInt(call_crowded(Crowded), 0);
  floats := turn(Floats{1.0, 2.0, 3.0});
  WriteInt(TRUNC(100.0 * floats.x + 10.0 * floats.y + floats.z), 4);
  odd.text := "a b"; odd := flip(odd);
  WriteString(odd.text); WriteLn
END Run;

BEGIN
  Run;
  PAR Run | END
END Main.
