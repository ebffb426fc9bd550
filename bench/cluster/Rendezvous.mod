(* Reads a count and two processors, passes so many messages from the one to the other over a
   channel that processor 0 has made, and prints the count and the nanoseconds that it took. *)
MODULE Rendezvous;
IMPORT Nodes, Time;
FROM InOut IMPORT ReadInt, WriteInt, WriteLn, WriteLongInt;

VAR link: Nodes.Link;
    count, from, to: INTEGER;
    start: LONGINT;

BEGIN
  ReadInt(count); ReadInt(from); ReadInt(to);
  INIT(link);
  start := Time.nanoseconds();
  PAR AT from DO Nodes.Send(link, count) END | AT to DO Nodes.Receive(link, count) END END;
  WriteInt(count, 0); WriteLongInt(Time.nanoseconds() - start, 20); WriteLn
END Rendezvous.
