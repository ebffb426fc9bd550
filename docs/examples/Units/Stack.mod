IMPLEMENTATION MODULE Stack;

VAR
  items: ARRAY [1..100] OF INTEGER;
  depth: CARDINAL;

PROCEDURE Push(x: INTEGER);
BEGIN
  INC(depth); items[depth] := x
END Push;

PROCEDURE Pop(): INTEGER;
BEGIN
  DEC(depth); RETURN items[depth + 1]
END Pop;

END Stack.
