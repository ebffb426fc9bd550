(* An INOUT open array is a copy whatever its size, in a process too, and goes back at each RETURN. *)
MODULE InoutOpenArrays;
FROM InOut IMPORT WriteInt, WriteLn;
VAR small: ARRAY [1..3] OF INTEGER;
    large: ARRAY [1..500000] OF INTEGER;
    go: CHANNEL OF BOOLEAN;
    seen: BOOLEAN;

PROCEDURE Mark(INOUT a: ARRAY OF INTEGER);
  VAR b: BOOLEAN;
BEGIN
  a[HIGH(a)] := HIGH(a);
  go ! TRUE; go ? b;
  IF HIGH(a) > 2 THEN RETURN END;
  a[0] := 7
END Mark;

BEGIN
  INIT(go);
  PAR go ? seen; WriteInt(small[3], 0); go ! TRUE | Mark(small) END;
  PAR go ? seen; WriteInt(large[500000], 2); go ! TRUE | Mark(large) END;
  WriteInt(small[1], 2); WriteInt(small[3], 2); WriteInt(large[500000], 7); WriteLn
END InoutOpenArrays.
