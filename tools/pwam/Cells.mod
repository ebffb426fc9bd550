IMPLEMENTATION MODULE Cells;

FROM SYSTEM IMPORT CAST;

CONST
  Tags = 8;
  NameUnit = 100000000H; (* A functor has its name in the upper half. *)

PROCEDURE TagOf(c: Cell): Tag;
BEGIN
  RETURN VAL(Tag, CAST(LONGCARD, c) MOD Tags)
END TagOf;

PROCEDURE IsAtomic(c: Cell): BOOLEAN;
BEGIN
  RETURN (TagOf(c) = integer) OR (TagOf(c) = atom)
END IsAtomic;

PROCEDURE IsCompound(c: Cell): BOOLEAN;
BEGIN
  RETURN (TagOf(c) = list) OR (TagOf(c) = structure)
END IsCompound;

PROCEDURE Untagged(c: Cell): Cell;
BEGIN
  RETURN CAST(Cell, CAST(LONGCARD, c) DIV Tags * Tags)
END Untagged;

PROCEDURE Retag(tag: Tag; c: Cell): Cell;
BEGIN
  RETURN Untagged(c) + VAL(Cell, tag)
END Retag;

PROCEDURE Immediate(tag: Tag; n: LONGINT): Cell;
BEGIN
  RETURN Retag(tag, n * Tags)
END Immediate;

PROCEDURE NumberOf(c: Cell): CARDINAL;
BEGIN
  RETURN CAST(LONGCARD, c) DIV Tags
END NumberOf;

PROCEDURE Integer(n: LONGINT): Cell;
BEGIN
  RETURN n * Tags
END Integer;

PROCEDURE ValueOf(c: Cell): LONGINT;
BEGIN
  RETURN Untagged(c) DIV Tags
END ValueOf;

PROCEDURE Functor(name, arity: CARDINAL): Cell;
BEGIN
  RETURN VAL(Cell, name) * NameUnit + Immediate(functor, arity)
END Functor;

PROCEDURE NameOf(f: Cell): CARDINAL;
BEGIN
  RETURN CAST(LONGCARD, f) DIV NameUnit
END NameOf;

PROCEDURE ArityOf(f: Cell): CARDINAL;
BEGIN
  RETURN CAST(LONGCARD, f) MOD NameUnit DIV Tags
END ArityOf;

PROCEDURE Pointer(tag: Tag; block: Block): Cell;
BEGIN
  RETURN Retag(tag, CAST(Cell, block))
END Pointer;

PROCEDURE BlockOf(c: Cell): Block;
BEGIN
  RETURN CAST(Block, Untagged(c))
END BlockOf;

PROCEDURE PairOf(c: Cell): Pair;
BEGIN
  RETURN CAST(Pair, Untagged(c))
END PairOf;

PROCEDURE First(c: Cell): Cell;
  VAR block: Block;
BEGIN
  block := BlockOf(c);
  RETURN block^[0]
END First;

PROCEDURE SizeOf(c: Cell): CARDINAL;
BEGIN
  IF TagOf(c) = list THEN RETURN 2 ELSE RETURN 1 + ArityOf(First(c)) END
END SizeOf;

PROCEDURE Deref(c: Cell): Cell;
  VAR contents: Cell;
BEGIN
  WHILE TagOf(c) = reference DO
    contents := First(c);
    IF (contents = c) OR (TagOf(contents) = hooked) THEN RETURN c END;
    c := contents
  END;
  RETURN c
END Deref;

PROCEDURE IsPlainVariable(c: Cell): BOOLEAN;
BEGIN
  RETURN (TagOf(c) = reference) AND (First(c) = c)
END IsPlainVariable;

END Cells.
