(* Two equal jobs share processor 0; each prints the millisecond at which it ends. A third has processor
   1 to itself. *)
MODULE Sharing;
IMPORT Time;
FROM InOut IMPORT WriteInt;
VAR ends, results: ARRAY [0..2] OF LONGINT; i, turn: INTEGER;
BEGIN
  PAR [i : 0 TO 2]
    AT i DIV 2 DO
      FOR turn := 1 TO 100000 DO results[i] := (results[i] * 5 + 1) MOD 1009 END;
      ends[i] := Time.nanoseconds() DIV 1000000
    END
  END;
  FOR i := 0 TO 2 DO WriteInt(ends[i], 8) END
END Sharing.
