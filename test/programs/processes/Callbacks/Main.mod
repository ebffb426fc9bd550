(* A callback may communicate, also from a thread of C's own, and C's procedure values may block. *)
MODULE Main;
IMPORT C;
FROM InOut IMPORT WriteInt, WriteLn;
VAR questions, answers: CHANNEL OF INTEGER; gate: GATE;
    sums: ARRAY [1..20] OF INTEGER;
    meet: C.Visit;
    i, k, x, y, total: INTEGER;

PROCEDURE Ask(n: INTEGER): INTEGER;
  VAR answer: INTEGER;
BEGIN
  LOCK gate DO PAR questions ! n | answers ? answer END END;
  RETURN answer
END Ask;

BEGIN
  INIT(questions); INIT(answers); INIT(gate);
  PAR
    [i : 1 TO 20] sums[i] := C.sum_of(Ask, 100)
  | y := C.on_own_thread(Ask, 21)
  | FOR k := 1 TO 2001 DO questions ? x; answers ! 2 * x END
  END;
  FOR i := 1 TO 20 DO INC(total, sums[i]) END;
  meet := C.sleeper();
  PAR x := meet(0) | k := meet(1) END;
  WriteInt(total, 0); WriteInt(y, 3); WriteInt(x + k, 2); WriteLn
END Main.
