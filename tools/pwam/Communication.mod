IMPLEMENTATION MODULE Communication;

FROM SYSTEM IMPORT CAST;
FROM Channels IMPORT comToMain, Info, ioToCom, keepingUp, mainToCom, NewPort, Order, Origin,
  parentPort, Port, portClosed, senderFree, toFreeKeeper, toNewKeeper, unifToCom;
FROM Packets IMPORT Packet;
IMPORT Packets, Vectors;

CONST LongBacklog = 8; (* Packets. *)

VAR
  ports: Vectors.Vector; (* By link number; NIL once the last packet is in the backlog. *)
  openPorts: CARDINAL;
  freeKeepers: CARDINAL;
  stalled: CARDINAL;     (* Ports with a long backlog, of which nothing has left since it grew. *)

PROCEDURE SetPort(link: CARDINAL; port: Port);
BEGIN
  Vectors.Extend(ports, link + 1);
  ports.at^[link] := CAST(LONGINT, port)
END SetPort;

(* A packet for a link without a port is the start message of a new child. *)
PROCEDURE PortFor(packet: Packet): Port;
  VAR port: Port;
BEGIN
  Vectors.Extend(ports, packet^.link + 1);
  port := CAST(Port, ports.at^[packet^.link]);
  IF port = NIL THEN
    port := NewPort(packet^.link, packet^.place);
    SetPort(packet^.link, port);
    INC(openPorts);
    IF freeKeepers > 0 THEN DEC(freeKeepers); toFreeKeeper ! port ELSE toNewKeeper ! port END
  END;
  RETURN port
END PortFor;

PROCEDURE SetStalled(port: Port; isStalled: BOOLEAN);
BEGIN
  IF isStalled = port^.isStalled THEN RETURN END;
  port^.isStalled := isStalled;
  IF isStalled THEN INC(stalled) ELSE DEC(stalled) END
END SetStalled;

PROCEDURE Forward(port: Port);
BEGIN
  IF port^.senderWaits AND (port^.backlog.length > 0) THEN
    port^.senderWaits := FALSE;
    SetStalled(port, FALSE);
    port^.next ! Packets.Take(port^.backlog)
  END
END Forward;

PROCEDURE Post(packet: Packet);
  VAR port: Port;
BEGIN
  port := PortFor(packet);
  IF packet^.isLast THEN SetPort(packet^.link, NIL) END;
  Packets.Append(port^.backlog, packet);
  SetStalled(port, port^.backlog.length > LongBacklog);
  Forward(port)
END Post;

PROCEDURE DismissKeepers;
BEGIN
  WHILE freeKeepers > 0 DO toFreeKeeper ! NIL; DEC(freeKeepers) END;
  toNewKeeper ! NIL
END DismissKeepers;

PROCEDURE Run;
  VAR order: Order; info: Info; masterWaits: BOOLEAN; packet: Packet; port: Port;

  PROCEDURE HasNews(): BOOLEAN;
  BEGIN
    RETURN (info.origin = internal) OR NOT order.sliceRuns AND (info.packets.length > 0)
  END HasNews;

  PROCEDURE ClearNews;
  BEGIN
    masterWaits := FALSE; info.origin := external; Packets.Clear(info.packets)
  END ClearNews;

BEGIN
  SetPort(parentPort^.link, parentPort);
  openPorts := 1;
  ClearNews;
  REPEAT
    ALT
      mainToCom ? order:
        masterWaits := NOT order.isLast;
        WHILE order.packets.length > 0 DO Post(Packets.Take(order.packets)) END
    | unifToCom ? info.outcome:
        info.origin := internal
    | (* A packet for each link between two slices: more would hide that we have fallen behind. *)
      info.packets.length < openPorts, ioToCom ? packet:
        Packets.Append(info.packets, packet)
    | masterWaits AND HasNews(), comToMain ! info:
        ClearNews
    | masterWaits AND (stalled = 0), keepingUp ! TRUE:
    | senderFree ? port:
        port^.senderWaits := TRUE;
        Forward(port)
    | portClosed ? port:
        DEC(openPorts);
        IF port # parentPort THEN INC(freeKeepers) END;
        DISPOSE(port)
    END
  UNTIL openPorts = 0;
  DismissKeepers;
  Vectors.Free(ports)
END Run;

END Communication.
