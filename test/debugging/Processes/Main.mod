(* Processes for a debugger to step through and to list. The input chooses how it ends. *)
MODULE Main;
FROM InOut IMPORT ReadInt, WriteInt;
FROM Native IMPORT Relay;
IMPORT Channel, Time;

VAR link, idle: CHANNEL OF INTEGER; door: GATE; ending, i, spare: INTEGER;
    squares: ARRAY [1..3] OF INTEGER;

PROCEDURE Depth(n: INTEGER): INTEGER;
BEGIN
  IF n = 0 THEN (* depth *)
    RETURN 0 (* bottom *)
  END;
  RETURN Depth(n - 1) + 1
END Depth;

PROCEDURE Answer(n: INTEGER): INTEGER;
BEGIN
  RETURN n + 1 (* answer *)
END Answer;

PROCEDURE Talk(rounds: INTEGER);
  VAR i, got, sum: INTEGER;
BEGIN
  sum := 0;
  PAR (* talk *)
    FOR i := 1 TO rounds DO (* send loop *)
      link ! i; (* send *)
      WriteInt(i, 2) (* sent *)
    END
  |
    FOR i := 1 TO rounds DO (* receive loop *)
      link ? got; (* receive *)
      INC(sum, Depth(got)); (* recurse *)
      INC(sum, Relay(Answer, got)) (* relay *)
    END
  END
END Talk;

PROCEDURE Listen(tag: INTEGER);
  VAR x: INTEGER;
BEGIN
  idle ? x (* listen *)
END Listen;

PROCEDURE Stall;
  VAR i, x, k: INTEGER; small: ARRAY [1..3] OF INTEGER;
BEGIN
  INIT(idle, Channel.n2m); INIT(door, 1);
  PAR (* stall *)
    [i : 1 TO 2]
    Listen(10 * i) (* value *)
  | LOCK door DO LOCK door DO END END (* lock *)
  | ALT link ? x: | idle ? x: END (* alt *)
  | IF ending = 2 THEN Time.delay(1000 * Time.sec) END (* sleep *)
  | IF ending = 2 THEN Time.delay(1); k := 4; small[k] := 0 END (* fail *)
  END
END Stall;

BEGIN
  ReadInt(ending); INIT(link);
  PAR [i : 1 TO 3] squares[i] := i * i END; (* brief *)
  Talk(3); (* main *)
  IF ending # 0 THEN Stall END (* ending *)
END Main.
