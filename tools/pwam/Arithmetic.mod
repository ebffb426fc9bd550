IMPLEMENTATION MODULE Arithmetic;

FROM Cells IMPORT ArityOf, Block, BlockOf, Cell, Deref, First, Integer, MaxInteger, MinInteger,
  NameOf, Pointer, Tag, TagOf, ValueOf;
FROM Primitives IMPORT FindFunction, Function, FunctionArity, FunctionName, Primitive;
FROM Terms IMPORT Verdict;
FROM Vectors IMPORT Pop, Push, Vector;
IMPORT Heap, Terms, Vectors;

PROCEDURE Fits(n: LONGINT): BOOLEAN;
BEGIN
  RETURN (MinInteger <= n) AND (n <= MaxInteger)
END Fits;

PROCEDURE Apply(function: Function; a, b: LONGINT; VAR result: LONGINT): BOOLEAN;
  CONST Half = 80000000H; (* The product of two smaller numbers is a LONGINT. *)
BEGIN
  CASE function OF
    add: result := a + b
  | subtract: result := a - b
  | multiply:
      IF ((ABS(a) >= Half) OR (ABS(b) >= Half))
         AND (b # 0) AND (ABS(a) > ABS(MinInteger DIV b)) THEN
        RETURN FALSE
      END;
      result := a * b
  | divide:
      IF b = 0 THEN RETURN FALSE END;
      result := a DIV b
  | modulo:
      IF b = 0 THEN RETURN FALSE END;
      result := a MOD b;
      IF (result # 0) AND ((result < 0) # (b < 0)) THEN INC(result, b) END
  | minimum: IF a < b THEN result := a ELSE result := b END
  | maximum: IF a > b THEN result := a ELSE result := b END
  | negate: result := -a
  | absolute: result := ABS(a)
  | value: result := a
  END;
  RETURN Fits(result)
END Apply;

PROCEDURE Expression(function: Function; a, b: Cell): Cell;
  VAR block: Block;
BEGIN
  IF function = value THEN RETURN a END;
  block := Heap.NewStructure(FunctionName(function), FunctionArity(function));
  block^[1] := a;
  IF FunctionArity(function) = 2 THEN block^[2] := b END;
  RETURN Pointer(structure, block)
END Expression;

VAR
  work: Vector;   (* Terms to evaluate, and functors to apply to the values on top. *)
  values: Vector;

(* Whether a ground term has a value. *)
PROCEDURE Compute(term: Cell; VAR result: LONGINT): BOOLEAN;
  VAR function: Function; a, b: LONGINT; k: CARDINAL;
BEGIN
  work.count := 0; values.count := 0;
  Push(work, term);
  REPEAT
    term := Deref(Pop(work));
    CASE TagOf(term) OF
      integer:
        Push(values, ValueOf(term))
    | structure:
        IF work.count > Heap.Size() THEN RETURN FALSE END; (* It is cyclic. *)
        Push(work, First(term));
        FOR k := ArityOf(First(term)) TO 1 BY -1 DO Push(work, BlockOf(term)^[k]) END
    | functor:
        IF NOT FindFunction(NameOf(term), ArityOf(term), function) THEN RETURN FALSE END;
        b := Pop(values);
        IF ArityOf(term) = 2 THEN a := Pop(values) ELSE a := b END;
        IF NOT Apply(function, a, b, result) THEN RETURN FALSE END;
        Push(values, result)
    ELSE
      RETURN FALSE
    END
  UNTIL work.count = 0;
  result := Pop(values);
  RETURN TRUE
END Compute;

PROCEDURE Waits(term: Cell): BOOLEAN;
BEGIN
  RETURN Terms.Ground(term) = waits
END Waits;

PROCEDURE Evaluate(expression: Cell; VAR result: Cell): Verdict;
  VAR n: LONGINT;
BEGIN
  IF Waits(expression) THEN RETURN waits END;
  IF NOT Compute(expression, n) THEN RETURN fails END;
  result := Integer(n);
  RETURN holds
END Evaluate;

PROCEDURE Compare(comparison: Primitive; a, b: Cell): Verdict;
  VAR left, right: LONGINT; isTrue: BOOLEAN;
BEGIN
  IF Waits(a) OR Waits(b) THEN RETURN waits END;
  IF NOT Compute(a, left) OR NOT Compute(b, right) THEN RETURN fails END;
  CASE comparison OF
    less: isTrue := left < right    | greater: isTrue := left > right
  | atMost: isTrue := left <= right | atLeast: isTrue := left >= right
  | equal: isTrue := left = right   | unequal: isTrue := left # right
  END;
  IF isTrue THEN RETURN holds ELSE RETURN fails END
END Compare;

PROCEDURE Free;
BEGIN
  Vectors.Free(work); Vectors.Free(values)
END Free;

END Arithmetic.
