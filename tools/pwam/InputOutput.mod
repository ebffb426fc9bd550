IMPLEMENTATION MODULE InputOutput;

FROM Channels IMPORT ioToCom, parentPort, Port, portClosed, senderFree, toFreeKeeper, toNewKeeper;
FROM Packets IMPORT Packet, Wire;
IMPORT Packets, Pwam;

PROCEDURE Sender(port: Port; wire: Wire);
  VAR packet: Packet; isLast: BOOLEAN;
BEGIN
  REPEAT
    senderFree ! port;
    port^.next ? packet;
    Packets.Send(wire, packet);
    isLast := packet^.isLast;
    Packets.Dispose(packet)
  UNTIL isLast
END Sender;

PROCEDURE Receiver(port: Port; wire: Wire);
  VAR packet: Packet; isLast: BOOLEAN;
BEGIN
  REPEAT
    packet := Packets.Receive(wire, port^.link);
    isLast := packet^.isLast;
    ioToCom ! packet
  UNTIL isLast
END Receiver;

(* A PAR waits for its components, so some process must stay with each child. *)
PROCEDURE Keeper(port: Port);
  VAR down, up: Wire;
BEGIN
  INIT(down); INIT(up);
  REPEAT
    PAR
      Sender(port, down)
    | Receiver(port, up)
    | AT port^.place DO Pwam.Run(down, up) END
    END;
    portClosed ! port;
    toFreeKeeper ? port
  UNTIL port = NIL
END Keeper;

(* As many keepers as are asked for. *)
PROCEDURE Keepers;
  VAR port: Port;
BEGIN
  toNewKeeper ? port;
  IF port # NIL THEN
    PAR Keeper(port) | Keepers END
  END
END Keepers;

PROCEDURE Run(fromParent, toParent: Wire);
BEGIN
  PAR
    PAR Receiver(parentPort, fromParent) | Sender(parentPort, toParent) END;
    portClosed ! parentPort
  | Keepers
  END
END Run;

END InputOutput.
