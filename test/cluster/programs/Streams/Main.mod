(* A turn goes round the ranks. Input, output, C's output and the clock all keep its order. *)
MODULE Main;

IMPORT Far, Time;
FROM InOut IMPORT ReadString, WriteLn, WriteString;

CONST laps = 8;

VAR
  ring: ARRAY [0..3] OF Far.Clock;
  word: ARRAY [0..15] OF CHAR;
  i: INTEGER;
  time: TIME;

BEGIN
  (* So that the turn does not pass through the first rank on its way. *)
  FOR i := 0 TO 3 DO AT 3 DO ring[i] := Far.Make() END END;
  PAR
    AT 2 DO Far.Echo(ring[0], ring[1], laps) END
  | AT 5 DO Far.Echo(ring[1], ring[2], laps) END
  | AT 3 DO Far.Echo(ring[2], ring[3], laps) END
  | FOR i := 1 TO laps DO
      ring[0] ! Time.time(); ring[3] ? time;
      ReadString(word); WriteString(word); WriteLn
    END
  END;
  AT 4 DO Far.CopyRest END;
  WriteString("end"); WriteLn
END Main.
