IMPLEMENTATION MODULE Heap;

FROM SYSTEM IMPORT CAST;
FROM Cells IMPORT Block, Cell, Functor, Pointer, Tag;
IMPORT Memory;

CONST
  CellSize = SIZE(Cell);
  ChunkCells = 8000;   (* A larger block gets a chunk of its own size. *)
  ChunksPerCheck = 32; (* The system is asked beforehand for room for so many. *)

TYPE
  Chunk = POINTER TO Header;
  Header = RECORD (* The cells follow it. *)
    next: Chunk;
    capacity, used: CARDINAL (* Cells. The last chunk has `top` in the place of `used`. *)
  END;

VAR
  top, end: LONGCARD;  (* The addresses of the free part of the last chunk. *)
  first, last: Chunk;  (* The heap, in the order of allocation. *)
  size: LONGCARD;      (* Its cells. *)
  old, spares: Chunk;
  spareCells, ownedCells, chunksMade: LONGCARD;
  scanned: Chunk;      (* NextRun has given all before this chunk, and so many cells of it. *)
  scannedCells: CARDINAL;

PROCEDURE Start(chunk: Chunk): LONGCARD;
BEGIN
  RETURN CAST(LONGCARD, chunk) + SIZE(Header)
END Start;

PROCEDURE MakeChunk(cells: CARDINAL): Chunk;
  VAR chunk: Chunk;
BEGIN
  INC(ownedCells, cells);
  IF ownedCells * CellSize > limit THEN
    Memory.GiveUp("a heap has reached its limit, which --max-heap sets")
  END;
  INC(chunksMade);
  IF chunksMade MOD ChunksPerCheck = 0 THEN
    Memory.Expect(2 * ChunksPerCheck * ChunkCells * CellSize)
  END;
  Memory.Allocate(chunk, SIZE(Header) + VAL(LONGCARD, cells) * CellSize);
  chunk^.capacity := cells;
  RETURN chunk
END MakeChunk;

PROCEDURE NoteUse;
BEGIN
  IF last # NIL THEN last^.used := (top - Start(last)) DIV CellSize END
END NoteUse;

PROCEDURE AddChunk(cells: CARDINAL);
  VAR chunk: Chunk;
BEGIN
  IF cells > ChunkCells THEN
    chunk := MakeChunk(cells)
  ELSIF spares = NIL THEN
    chunk := MakeChunk(ChunkCells)
  ELSE
    chunk := spares; spares := chunk^.next; DEC(spareCells, ChunkCells)
  END;
  chunk^.next := NIL;
  NoteUse;
  IF last = NIL THEN first := chunk ELSE last^.next := chunk END;
  last := chunk;
  INC(size, chunk^.capacity);
  top := Start(chunk);
  end := top + VAL(LONGCARD, chunk^.capacity) * CellSize
END AddChunk;

PROCEDURE New(cells: CARDINAL): Block;
  VAR block: LONGCARD;
BEGIN
  IF top + VAL(LONGCARD, cells) * CellSize > end THEN AddChunk(cells) END;
  block := top;
  top := block + VAL(LONGCARD, cells) * CellSize;
  RETURN CAST(Block, block)
END New;

PROCEDURE NewVariable(): Cell;
  VAR block: Block; variable: Cell;
BEGIN
  block := New(1);
  variable := Pointer(reference, block);
  block^[0] := variable;
  RETURN variable
END NewVariable;

PROCEDURE NewList(head, tail: Cell): Cell;
  VAR block: Block;
BEGIN
  block := New(2);
  block^[0] := head; block^[1] := tail;
  RETURN Pointer(list, block)
END NewList;

PROCEDURE NewStructure(name, arity: CARDINAL): Block;
  VAR block: Block;
BEGIN
  block := New(1 + arity);
  block^[0] := Functor(name, arity);
  RETURN block
END NewStructure;

PROCEDURE Size(): LONGCARD;
BEGIN
  RETURN size
END Size;

PROCEDURE Flip;
BEGIN
  old := first;
  first := NIL; last := NIL; scanned := NIL;
  size := 0; top := 0; end := 0
END Flip;

PROCEDURE NextRun(VAR run: Block; VAR cells: CARDINAL): BOOLEAN;
BEGIN
  IF first = NIL THEN RETURN FALSE END;
  IF scanned = NIL THEN scanned := first; scannedCells := 0 END;
  NoteUse;
  IF (scannedCells = scanned^.used) AND (scanned # last) THEN
    scanned := scanned^.next; scannedCells := 0
  END;
  run := CAST(Block, Start(scanned) + VAL(LONGCARD, scannedCells) * CellSize);
  cells := scanned^.used - scannedCells;
  scannedCells := scanned^.used;
  RETURN cells > 0
END NextRun;

PROCEDURE FreeChunk(chunk: Chunk);
BEGIN
  DEC(ownedCells, chunk^.capacity);
  Memory.Free(chunk)
END FreeChunk;

PROCEDURE DropOld(spare: LONGCARD);
  VAR chunk: Chunk;
BEGIN
  WHILE old # NIL DO
    chunk := old; old := chunk^.next;
    IF chunk^.capacity = ChunkCells THEN
      chunk^.next := spares; spares := chunk; INC(spareCells, ChunkCells)
    ELSE
      FreeChunk(chunk)
    END
  END;
  WHILE spareCells > spare DO
    chunk := spares; spares := chunk^.next; DEC(spareCells, ChunkCells);
    FreeChunk(chunk)
  END
END DropOld;

PROCEDURE Free;
BEGIN
  Flip;
  DropOld(0)
END Free;

END Heap.
