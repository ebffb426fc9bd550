IMPLEMENTATION MODULE Packets;

FROM SYSTEM IMPORT ADDRESS, ADR;
FROM Texts IMPORT Text;
FROM Vectors IMPORT Vector;
IMPORT Memory, Vectors;

CONST WordSize = SIZE(LONGINT);

TYPE
  Header = RECORD
    length: CARDINAL;
    isLast: BOOLEAN
  END;

PROCEDURE New(link: CARDINAL): Packet;
  VAR packet: Packet;
BEGIN
  NEW(packet);
  Vectors.Init(packet^.words);
  packet^.read := 0;
  packet^.isLast := FALSE;
  packet^.link := link;
  packet^.place := 0;
  RETURN packet
END New;

PROCEDURE Dispose(VAR packet: Packet);
BEGIN
  Vectors.Free(packet^.words);
  DISPOSE(packet)
END Dispose;

PROCEDURE Put(packet: Packet; word: LONGINT);
BEGIN
  Vectors.Push(packet^.words, word)
END Put;

PROCEDURE Get(packet: Packet): LONGINT;
BEGIN
  INC(packet^.read);
  RETURN packet^.words.at^[packet^.read - 1]
END Get;

PROCEDURE Begin(packet: Packet; kind: Message);
BEGIN
  Put(packet, ORD(kind));
  packet^.isLast := (kind = stop) OR (kind = stopped)
END Begin;

PROCEDURE Next(packet: Packet; VAR kind: Message): BOOLEAN;
BEGIN
  IF packet^.read = packet^.words.count THEN RETURN FALSE END;
  kind := VAL(Message, Get(packet));
  RETURN TRUE
END Next;

PROCEDURE WordsFor(bytes: LONGCARD): CARDINAL;
BEGIN
  RETURN (bytes + WordSize - 1) DIV WordSize
END WordsFor;

PROCEDURE PutTable(packet: Packet; table: ADDRESS; count, itemSize: CARDINAL);
  VAR bytes: LONGCARD; first: CARDINAL;
BEGIN
  Put(packet, count);
  IF count = 0 THEN RETURN END;
  bytes := VAL(LONGCARD, count) * itemSize;
  first := packet^.words.count;
  Vectors.Reserve(packet^.words, WordsFor(bytes));
  INC(packet^.words.count, WordsFor(bytes));
  packet^.words.at^[packet^.words.count - 1] := 0; (* The bytes may not fill it. *)
  Memory.Copy(table, ADR(packet^.words.at^[first]), bytes)
END PutTable;

PROCEDURE GetTable(packet: Packet; VAR table: ADDRESS; VAR count, capacity: CARDINAL;
                   itemSize: CARDINAL);
  VAR more: LONGCARD;
BEGIN
  more := Get(packet);
  IF more = 0 THEN RETURN END;
  Memory.Grow(table, capacity, count + more, itemSize);
  Memory.Copy(ADR(packet^.words.at^[packet^.read]), table + VAL(LONGCARD, count) * itemSize,
              more * itemSize);
  INC(count, more);
  INC(packet^.read, WordsFor(more * itemSize))
END GetTable;

PROCEDURE PutText(packet: Packet; bytes: Text);
BEGIN
  PutTable(packet, bytes.at, bytes.length, SIZE(CHAR))
END PutText;

PROCEDURE GetText(packet: Packet; VAR bytes: Text);
BEGIN
  GetTable(packet, bytes.at, bytes.length, bytes.capacity, SIZE(CHAR))
END GetText;

PROCEDURE PutVector(packet: Packet; v: Vector);
BEGIN
  PutTable(packet, v.at, v.count, WordSize)
END PutVector;

PROCEDURE GetVector(packet: Packet; VAR v: Vector);
BEGIN
  GetTable(packet, v.at, v.count, v.capacity, WordSize)
END GetVector;

PROCEDURE Send(wire: Wire; packet: Packet);
  VAR header: Header;
BEGIN
  header.length := packet^.words.count;
  header.isLast := packet^.isLast;
  wire ! ADR(header), SIZE(header);
  wire ! packet^.words.at, header.length * WordSize
END Send;

PROCEDURE Receive(wire: Wire; link: CARDINAL): Packet;
  VAR header: Header; packet: Packet;
BEGIN
  wire ? ADR(header), SIZE(header);
  packet := New(link);
  packet^.isLast := header.isLast;
  Vectors.Reserve(packet^.words, header.length);
  packet^.words.count := header.length;
  wire ? packet^.words.at, header.length * WordSize;
  RETURN packet
END Receive;

PROCEDURE Clear(VAR queue: Queue);
BEGIN
  queue.first := NIL; queue.last := NIL; queue.length := 0
END Clear;

PROCEDURE Append(VAR queue: Queue; packet: Packet);
BEGIN
  IF queue.length = 0 THEN queue.first := packet ELSE queue.last^.next := packet END;
  queue.last := packet;
  INC(queue.length)
END Append;

PROCEDURE Take(VAR queue: Queue): Packet;
  VAR packet: Packet;
BEGIN
  packet := queue.first;
  queue.first := packet^.next;
  DEC(queue.length);
  RETURN packet
END Take;

END Packets.
