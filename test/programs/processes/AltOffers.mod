(* Each send event of a replicated ALT has its own value, fixed on entry, however many there are. *)
MODULE AltOffers;
FROM InOut IMPORT WriteInt, WriteLn;
TYPE Row = ARRAY [1..5] OF INTEGER;
VAR links: ARRAY [1..2000] OF CHANNEL OF Row;
    narrow: ARRAY [1..3] OF SHORTINT;
    longs: CHANNEL OF LONGINT;
    i: INTEGER;

PROCEDURE RowOf(n: INTEGER): Row;
  VAR row: Row; k: INTEGER;
BEGIN
  FOR k := 1 TO 5 DO row[k] := n * k END;
  RETURN row
END RowOf;

PROCEDURE Offer(count: INTEGER);
  VAR row: Row; k, taken: INTEGER;
BEGIN
  PAR
    ALT [k : 1 TO count] links[k] ! RowOf(k) : taken := k END
  | links[count - 1] ? row
  END;
  WriteInt(taken, 5); WriteInt(row[5], 5); WriteLn
END Offer;

BEGIN
  FOR i := 1 TO 2000 DO INIT(links[i]) END;
  Offer(2); Offer(9); Offer(2000);
  INIT(longs);
  PAR
    ALT [i : 1 TO 3] i = 2, longs ? narrow[i] : WriteInt(narrow[2], 0) END
  | ALT longs ! -300 : END
  END;
  WriteLn
END AltOffers.
