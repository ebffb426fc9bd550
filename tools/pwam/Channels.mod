IMPLEMENTATION MODULE Channels;

FROM Channel IMPORT n2m;
IMPORT Packets;

PROCEDURE NewPort(link: CARDINAL; place: INTEGER): Port;
  VAR port: Port;
BEGIN
  NEW(port);
  port^.link := link; port^.place := place;
  INIT(port^.next);
  Packets.Clear(port^.backlog);
  port^.senderWaits := FALSE; port^.isStalled := FALSE;
  RETURN port
END NewPort;

BEGIN
  INIT(mainToUnif); INIT(unifToCom); INIT(mainToCom); INIT(comToMain); INIT(keepingUp);
  INIT(ioToCom, n2m); INIT(senderFree, n2m); INIT(portClosed, n2m);
  INIT(toFreeKeeper, n2m); INIT(toNewKeeper);
  parentPort := NewPort(0, 0)
END Channels.
