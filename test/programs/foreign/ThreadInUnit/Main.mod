(* In a program without processes, a C thread's callback may use AT, units and their modules. *)
MODULE Main;
FROM InOut IMPORT WriteInt, WriteLn;
IMPORT Count, Fresh, Net, Threads;

PROCEDURE Report;
BEGIN
  AT 2 DO WriteInt(Net.here(), 2) END;
  WriteInt(Fresh.Next(), 2); WriteInt(Count.n, 2); WriteLn
END Report;

BEGIN Count.n := 5; Threads.later(Report); Threads.await
END Main.
