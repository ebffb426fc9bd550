IMPLEMENTATION MODULE Transfer;
(* The words are a count and so many cells, of which the first is the term. A variable is its id,
   with the tag NewVariable when it is first mentioned. *)

FROM SYSTEM IMPORT ADR;
FROM Cells IMPORT Block, BlockOf, Cell, Deref, Immediate, IsCompound, NumberOf, Pointer, Retag,
  SizeOf, Tag, TagOf;
FROM Links IMPORT Id, Link;
FROM Packets IMPORT Packet;
FROM Vectors IMPORT Pop, Push, Vector;
IMPORT Code, Heap, Links, Packets, Vectors;

CONST NewVariable = hooked;

VAR marked: Vector; (* Terms that are marked as moved, each with the cell under the mark. *)

PROCEDURE ExportVariable(link: Link; variable: Cell): Cell;
  VAR id: Id;
BEGIN
  IF Links.Find(link, variable, id) THEN RETURN Immediate(reference, id) END;
  id := Links.NewId(link);
  Links.Enter(link, id, variable);
  RETURN Immediate(NewVariable, id)
END ExportVariable;

PROCEDURE ExportCompound(VAR words: Vector; base: CARDINAL; term: Cell): Cell;
  VAR block: Block; offset, k: CARDINAL;
BEGIN
  block := BlockOf(term);
  IF TagOf(block^[0]) # moved THEN
    offset := words.count - base;
    FOR k := 0 TO SizeOf(term) - 1 DO Push(words, block^[k]) END;
    Push(marked, term); Push(marked, block^[0]);
    block^[0] := Immediate(moved, offset)
  END;
  RETURN Retag(TagOf(term), block^[0])
END ExportCompound;

PROCEDURE Export(VAR words: Vector; link: Link; term: Cell);
  VAR base, k: CARDINAL; c: Cell;
BEGIN
  Push(words, 0);
  base := words.count;
  Push(words, term);
  k := base;
  REPEAT
    c := Deref(words.at^[k]);
    IF TagOf(c) = reference THEN c := ExportVariable(link, c)
    ELSIF IsCompound(c) THEN c := ExportCompound(words, base, c)
    END;
    words.at^[k] := c;
    INC(k)
  UNTIL k = words.count;
  words.at^[base - 1] := words.count - base
END Export;

PROCEDURE PutTerm(packet: Packet; link: Link; term: Cell);
  VAR first: Cell;
BEGIN
  Export(packet^.words, link, term);
  WHILE marked.count > 0 DO first := Pop(marked); BlockOf(Pop(marked))^[0] := first END
END PutTerm;

PROCEDURE GetTerm(packet: Packet; link: Link): Cell;
  VAR block: Block; count, k: CARDINAL; c: Cell; id: Id;
BEGIN
  count := Packets.Get(packet);
  block := Heap.New(count);
  FOR k := 0 TO count - 1 DO
    c := Packets.Get(packet);
    CASE TagOf(c) OF
      list, structure: c := Pointer(TagOf(c), ADR(block^[NumberOf(c)]))
    | reference: c := Links.TermOf(link, NumberOf(c))
    | NewVariable: id := NumberOf(c); c := Heap.NewVariable(); Links.Enter(link, id, c)
    ELSE
    END;
    block^[k] := c
  END;
  RETURN block^[0]
END GetTerm;

PROCEDURE SkipTerm(packet: Packet);
  VAR count: CARDINAL;
BEGIN
  count := Packets.Get(packet);
  INC(packet^.read, count)
END SkipTerm;

PROCEDURE PutStart(packet: Packet; link: Link; goal: Cell);
BEGIN
  Packets.Put(packet, Heap.limit);
  Code.Pack(packet);
  PutTerm(packet, link, goal)
END PutStart;

PROCEDURE GetStart(packet: Packet; link: Link): Cell;
BEGIN
  Heap.limit := Packets.Get(packet);
  Code.Unpack(packet);
  RETURN GetTerm(packet, link)
END GetStart;

PROCEDURE Free;
BEGIN
  Vectors.Free(marked)
END Free;

END Transfer.
