IMPLEMENTATION MODULE Master;

FROM Cells IMPORT Cell, None;
FROM Channels IMPORT comToMain, Info, keepingUp, mainToCom, mainToUnif, Order;
FROM Protocol IMPORT Phase;
IMPORT Arithmetic, Builtins, Code, Collector, Heap, Links, Packets, Protocol, Queues,
  Reports, Running, Terms, Texts, Time, Transfer, Turns, Writer;

CONST
  ShortestPause = Time.sec DIV 1000;
  LongestPause = Time.sec DIV 2;

VAR pause: Time.TICKS;

(* Back pressure. The pause grows for as long as the neighbour takes nothing, but it always ends, so
   no cycle of PWAMs can wait for each other. *)
PROCEDURE LetNeighboursCatchUp;
  VAR yes: BOOLEAN;
BEGIN
  ALT
    keepingUp ? yes: pause := ShortestPause
  | WAIT(pause): IF pause < LongestPause THEN pause := 2 * pause END
  END
END LetNeighboursCatchUp;

PROCEDURE Update(info: Info);
BEGIN
  WHILE info.packets.length > 0 DO Protocol.Apply(Packets.Take(info.packets)) END;
  IF Protocol.MayRunGoals() THEN Turns.End; Collector.CollectIfDue END
END Update;

PROCEDURE FreeDataAreas;
BEGIN
  Heap.Free; Queues.Free; Links.Free; Code.Free; Running.Free;
  Terms.Free; Arithmetic.Free; Writer.Free; Transfer.Free;
  Texts.Free(Builtins.written); Texts.Free(Reports.culprit)
END FreeDataAreas;

PROCEDURE Run;
  VAR goal: Cell; order: Order; info: Info;
BEGIN
  Turns.Init;
  Links.OpenToParent;
  pause := ShortestPause;
  LOOP
    (* Internal work has priority. In the first round there is none, and the start message comes. *)
    IF Protocol.MayRunGoals() THEN goal := Turns.Begin() ELSE goal := None END;
    Packets.Clear(order.packets);
    Protocol.MakePackets(order.packets, goal # None);
    order.sliceRuns := goal # None;
    order.isLast := Protocol.phase = ended;
    mainToCom ! order;
    IF order.isLast THEN EXIT END;

    IF order.packets.length > 0 THEN LetNeighboursCatchUp END;
    IF order.sliceRuns THEN mainToUnif ! goal END;
    comToMain ? info;
    Update(info)
  END;
  mainToUnif ! None;
  FreeDataAreas
END Run;

END Master.
