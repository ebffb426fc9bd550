(* Eight rings that have nothing to do with each other, each on a processor. A ring has one token, so
   only a few processes are ever ready, and each for a moment: nothing but its place tells the
   scheduler that a ring is worth moving. Reads the number of laps, and the work at each stop. *)
MODULE Rings;

FROM InOut IMPORT ReadInt, WriteInt, WriteLn;

CONST Count = 8; Length = 16;

VAR
  laps, work, r, sum: INTEGER;
  tokens: ARRAY [0..Count - 1] OF INTEGER;

PROCEDURE Ring(): INTEGER;
  VAR
    links: ARRAY [0..Length - 1] OF CHANNEL OF INTEGER;
    i, lap, token: INTEGER;

  PROCEDURE Pass(i: INTEGER);
    VAR lap, token, turn: INTEGER;
  BEGIN
    FOR lap := 1 TO laps DO
      links[i - 1] ? token;
      FOR turn := 1 TO work DO token := (token * 5 + i) MOD 10007 END;
      links[i] ! token
    END
  END Pass;

BEGIN
  FOR i := 0 TO Length - 1 DO INIT(links[i]) END;
  token := 0;
  PAR
    FOR lap := 1 TO laps DO links[0] ! token; links[Length - 1] ? token END
  | [i : 1 TO Length - 1] Pass(i)
  END;
  RETURN token
END Ring;

BEGIN
  ReadInt(laps); ReadInt(work);
  PAR [r : 0 TO Count - 1] AT r DO tokens[r] := Ring() END END;
  FOR r := 0 TO Count - 1 DO INC(sum, tokens[r]) END;
  WriteInt(sum, 0); WriteLn
END Rings.
