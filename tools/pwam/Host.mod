IMPLEMENTATION MODULE Host;

FROM Code IMPORT Address;
FROM Packets IMPORT Counter, Get, Message, Packet, Put, Wire;
IMPORT Cells, FIO, Goals, Heap, Net, Packets, Pwam, Texts, Transfer;

PROCEDURE SendStart(down: Wire; entry: Address; heapLimit: LONGCARD);
  VAR packet: Packet;
BEGIN
  Heap.limit := heapLimit;
  packet := Packets.New(0);
  Packets.Begin(packet, start);
  Transfer.PutStart(packet, NIL, Goals.New(entry, 0, Cells.None));
  Packets.Send(down, packet);
  Packets.Dispose(packet)
END SendStart;

PROCEDURE SendStop(down: Wire; ending: Ending);
  VAR packet: Packet;
BEGIN
  packet := Packets.New(0);
  Packets.Begin(packet, stop);
  Put(packet, ORD(ending = deadlock));
  Packets.Send(down, packet);
  Packets.Dispose(packet)
END SendStop;

PROCEDURE Listen(up, down: Wire; VAR result: Result);
  VAR packet: Packet; kind: Message; output: Texts.Text; counter: Counter; taken: LONGINT;

  PROCEDURE End(ending: Ending);
  BEGIN
    result.ending := ending;
    SendStop(down, ending)
  END End;

BEGIN
  Texts.Init(output);
  REPEAT
    packet := Packets.Receive(up, 0);
    WHILE Packets.Next(packet, kind) DO
      CASE kind OF
        text: Packets.GetText(packet, output); Texts.Flush(output, FIO.StdOut)
      | done: End(success)
      | failed: result.site := Get(packet); Packets.GetText(packet, result.goals); End(failure)
      | idle: taken := Get(packet); End(deadlock) (* We have sent nothing but the start. *)
      | stopped:
          Packets.GetText(packet, result.goals);
          FOR counter := MIN(Counter) TO MAX(Counter) DO result.counts[counter] := Get(packet) END
      END
    END;
    Packets.Dispose(packet)
  UNTIL kind = stopped;
  Texts.Free(output)
END Listen;

PROCEDURE Run(entry: Address; heapLimit: LONGCARD; VAR result: Result);
  VAR down, up: Wire;
BEGIN
  INIT(down); INIT(up);
  Texts.Init(result.goals);
  PAR
    SendStart(down, entry, heapLimit);
    Listen(up, down, result)
  | AT Net.UseAll DO Pwam.Run(down, up) END
  END
END Run;

END Host.
