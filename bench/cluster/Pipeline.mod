(* A stage on each processor works on each item. Reads their number and size, and prints a checksum
   and the nanoseconds that it took. *)
MODULE Pipeline;
IMPORT Net, Nodes, Time;
FROM InOut IMPORT ReadInt, WriteLn, WriteLongInt;

VAR links: ARRAY [0..4096] OF Nodes.Link;
    i, stages, count, size, result: INTEGER;
    sum, start: LONGINT;

BEGIN
  ReadInt(count); ReadInt(size); stages := Net.processors();
  FOR i := 0 TO stages DO INIT(links[i]) END;
  start := Time.nanoseconds();
  PAR
    Nodes.Send(links[0], count); links[0] ! Nodes.quit
  | LOOP links[stages] ? result; IF result = Nodes.quit THEN EXIT END; INC(sum, result) END
  | [i : 0 TO stages - 1] AT i DO Nodes.Stage(links[i], links[i + 1], size) END
  END;
  WriteLongInt(sum, 0); WriteLongInt(Time.nanoseconds() - start, 20); WriteLn
END Pipeline.
