IMPLEMENTATION MODULE Vectors;

IMPORT Memory;

PROCEDURE Init(VAR v: Vector);
BEGIN
  v.at := NIL; v.count := 0; v.capacity := 0
END Init;

PROCEDURE Free(VAR v: Vector);
BEGIN
  Memory.Free(v.at);
  Init(v)
END Free;

PROCEDURE Reserve(VAR v: Vector; more: CARDINAL);
BEGIN
  Memory.Grow(v.at, v.capacity, VAL(LONGCARD, v.count) + more, SIZE(LONGINT))
END Reserve;

PROCEDURE Push(VAR v: Vector; word: LONGINT);
BEGIN
  IF v.count = v.capacity THEN Reserve(v, 1) END;
  INC(v.count);
  v.at^[v.count - 1] := word
END Push;

PROCEDURE Pop(VAR v: Vector): LONGINT;
BEGIN
  DEC(v.count);
  RETURN v.at^[v.count]
END Pop;

PROCEDURE Extend(VAR v: Vector; count: CARDINAL);
BEGIN
  WHILE v.count < count DO Push(v, 0) END
END Extend;

END Vectors.
