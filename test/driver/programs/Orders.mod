(* Reads a number, and prints it and then 1, 2 and 3 in the order in which they reach an ALT. *)
MODULE Orders;
FROM InOut IMPORT ReadInt, WriteInt;
VAR links: ARRAY [1..3] OF CHANNEL OF INTEGER; i, turn, x: INTEGER;
BEGIN
  ReadInt(x); WriteInt(x, 0);
  FOR i := 1 TO 3 DO INIT(links[i]) END;
  PAR
    FOR turn := 1 TO 3 DO ALT [i : 1 TO 3] links[i] ? x : WriteInt(x, 2) END END
  | [i : 1 TO 3] links[i] ! i
  END
END Orders.
