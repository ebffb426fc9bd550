(* Stack has a single set of variables, yet three processes use it at once: each call of the unit
   procedure Evaluate gets a Stack of its own. *)
MODULE Main;

FROM InOut IMPORT WriteInt, WriteLn;
FROM Postfix IMPORT Evaluate;

VAR a, b, c: INTEGER;

BEGIN
  PAR a := Evaluate("12+3*") | b := Evaluate("99*8-") | c := Evaluate("1234+++") END;
  WriteInt(a, 3); WriteInt(b, 3); WriteInt(c, 3); WriteLn
END Main.
