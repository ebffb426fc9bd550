(* In a program without processes too, a loop that polls a variable sees a handler's write. *)
MODULE Main;
IMPORT C;
FROM InOut IMPORT WriteInt;
VAR caught: INTEGER;

PROCEDURE Catch(number: INTEGER);
BEGIN caught := number
END Catch;

BEGIN
  C.signal(14, Catch); C.ualarm(10000, 0);
  REPEAT UNTIL caught # 0;
  WriteInt(caught, 0)
END Main.
