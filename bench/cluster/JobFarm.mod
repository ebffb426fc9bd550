(* A server on each processor computes jobs. Reads their number and size, and prints a checksum and
   the nanoseconds that it took. *)
MODULE JobFarm;
IMPORT Channel, Net, Nodes, Time;
FROM InOut IMPORT ReadInt, WriteLn, WriteLongInt;

VAR jobs, results: Nodes.Link;
    i, count, size, result: INTEGER;
    sum, start: LONGINT;

BEGIN
  ReadInt(count); ReadInt(size);
  INIT(jobs, Channel.n2m); INIT(results, Channel.n2m);
  start := Time.nanoseconds();
  PAR
    FOR i := 1 TO count DO jobs ! i END;
    FOR i := 1 TO Net.processors() DO jobs ! Nodes.quit END
  | FOR i := 1 TO count DO results ? result; INC(sum, result) END
  | [i : 1 TO Net.processors()] AT i DO Nodes.Serve(jobs, results, size) END
  END;
  WriteLongInt(sum, 0); WriteLongInt(Time.nanoseconds() - start, 20); WriteLn
END JobFarm.
