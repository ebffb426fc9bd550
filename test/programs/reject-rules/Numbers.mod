(* Which numbers go together, each beside its nearest legal case. *)
MODULE Numbers;
FROM SYSTEM IMPORT ADDRESS, WORD;

VAR i: INTEGER; c: CARDINAL; long: LONGINT; huge: LONGCARD; x: REAL; a: ADDRESS; digit: [0..9];
  bits: BITSET; w: WORD;

BEGIN
  i := c; long := long + c; i := i + digit; c := a; w := i; x := FLOAT(i) / 2.0;
  i := i + c; (* ERROR *)
  long := i + huge; (* ERROR *)
  IF i < c THEN END; (* ERROR *)
  c := c * (-1); (* ERROR *)
  x := 1; (* ERROR *)
  x := x DIV 2.0; (* ERROR *)
  i := TRUNC(i); (* ERROR *)
  i := TRUNC(1.0E10); (* ERROR *)
  i := MAX(INTEGER) + 1; (* ERROR *)
  i := a; (* ERROR *)
  w := long; (* ERROR *)
  bits := {32}; (* ERROR *)
  INCL(bits, 32); (* ERROR *)
  INC(x); (* ERROR *)
  FOR digit := 0 TO 10 BY 3 DO END; FOR digit := 10 TO 9 DO END;
  FOR digit := 0 TO 10 DO END; (* ERROR *)
  CASE digit OF 9: | 10: END (* ERROR *)
END Numbers.
