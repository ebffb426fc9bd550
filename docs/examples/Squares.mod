(* One process sends five squares to another. *)
MODULE Squares;
FROM InOut IMPORT WriteInt;
VAR link: CHANNEL OF INTEGER; i, k, x: INTEGER;
BEGIN
  INIT(link);
  PAR FOR i := 1 TO 5 DO link ! i * i END
  |   FOR k := 1 TO 5 DO link ? x; WriteInt(x, 3) END
  END
END Squares.
