(* A gate keeps its maximum and its order, whichever ranks use it. *)
MODULE Main;

IMPORT Channel, Far, Time;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;

VAR
  gate: GATE;
  report, left: Far.Link;
  i, x, inside, most, order: INTEGER;

PROCEDURE Show(label: ARRAY OF CHAR; x: INTEGER);
BEGIN
  WriteString(label); WriteString(": "); WriteInt(x, 0); WriteLn
END Show;

PROCEDURE Crowd(first, last: INTEGER);
  VAR i: INTEGER;
BEGIN
  PAR
    [i : first TO last] AT i DO Far.Visit(gate, 1 + (i + 1) MOD 3, 12, report) END
  | FOR i := 1 TO 24 * (last - first + 1) DO
      report ? x; INC(inside, x);
      IF inside > most THEN most := inside END
    END
  END
END Crowd;

BEGIN
  INIT(gate, 3); INIT(report, Channel.n2m); INIT(left);
  Crowd(4, 5); Crowd(0, 5); Crowd(0, 1);
  Show("the most inside", most);

  LOCK gate, 2 DO
    AT 5 DO
      Show("too heavy", Far.Probe(gate, 2));
      Show("light enough", Far.Probe(gate, 1));
      Show("weightless", Far.Probe(gate, 0))
    END
  END;
  PAR
    AT 2 DO Far.Pass(gate, 30, left) END
  | AT 4 DO Show("free once it is said to be", Far.Follow(gate, 30, left)) END
  END;

  PAR
    LOCK gate DO Time.delay(6 * Time.sec DIV 10) END
  | AT 5 DO Far.Queue(gate, 3, 2, report) END
  | AT 3 DO Far.Queue(gate, 1, 4, report) END
  | report ? order; report ? x
  END;
  Show("a light one waits behind a heavy one", 10 * order + x);

  (* The holder waits for the light one, so nothing can run until that is let in. *)
  PAR
    LOCK gate DO report ? order END; report ? x
  | AT 5 DO Far.Queue(gate, 3, 2, report) END
  | AT 3 DO Far.Queue(gate, 1, 4, report) END
  END;
  Show("unless that would deadlock", 10 * order + x)
END Main.
