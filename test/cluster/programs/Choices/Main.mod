(* An ALT over events in several ranks has exactly one winner, starves none, and times out last. *)
MODULE Main;

IMPORT Channel, Far, Time;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;

VAR
  links: ARRAY [0..2] OF Far.Link;
  ring: ARRAY [0..3] OF Far.Link;
  referee, stop, link: Far.Link;
  balance: ARRAY [0..5] OF INTEGER;
  won: ARRAY [0..3] OF INTEGER;
  i, x, sum: INTEGER;
  start: TIME;

PROCEDURE Show(label: ARRAY OF CHAR; x: INTEGER);
BEGIN
  WriteString(label); WriteString(": "); WriteInt(x, 0); WriteLn
END Show;

BEGIN
  INIT(referee, Channel.n2m); INIT(stop, Channel.n2m); INIT(link);
  FOR i := 0 TO 2 DO AT 2 * i + 1 DO links[i] := Far.Make() END END;
  PAR
    [i : 0 TO 5] AT i DO balance[i] := Far.Trade(links, referee, stop) END
  | FOR i := 1 TO 150 DO referee ? x END;
    FOR i := 0 TO 5 DO stop ! 0 END
  END;
  FOR i := 0 TO 5 DO INC(sum, balance[i]) END;
  Show("messages received less messages sent", sum);

  PAR
    [i : 0 TO 2] AT 2 * i DO Far.Flood(links[i], stop) END
  | REPEAT
      ALT [i : 0 TO 2] links[i] ? x : INC(won[i]) | TRUE : INC(won[3]) END
    UNTIL (won[0] > 4) AND (won[1] > 4) AND (won[2] > 4) AND (won[3] > 4);
    FOR i := 0 TO 2 DO stop ! 0 END
  END;
  WriteString("every event has had its turns"); WriteLn;

  start := Time.time();
  AT 5 DO Show("with no sender", ORD(Far.Poll(link, 0)) + ORD(Far.Poll(link, 100))) END;
  Show("the time has passed", ORD(Time.time() - start >= 100));
  PAR
    link ! 1
  | Time.delay(Time.sec DIV 5);
    AT 5 DO Show("WAIT(0) finds one that waits", ORD(Far.Poll(link, 0))) END
  END;

  (* This ALT waits before any other rank knows of its channels. *)
  FOR i := 0 TO 3 DO INIT(ring[i]) END;
  INIT(referee, Channel.n2m);
  PAR
    ALT ring[0] ! 1 : x := 0 | ring[1] ? x : | WAIT(3600 * Time.sec) : x := 2 END
  | AT 5 DO sum := ORD(Far.Poll(ring[0], 3600 * Time.sec)) END
  END;
  Show("it is found", 10 * sum + x);
  start := Time.time();
  PAR
    ALT ring[2] ? x : | referee ? x : | WAIT(Time.sec DIV 5) : END;
    Show("it keeps its time-out", ORD(Time.time() - start >= Time.sec DIV 5))
  | AT 5 DO sum := ORD(Far.Poll(referee, 0)) END
  END;

  PAR
    [i : 0 TO 2] AT 2 * i DO Far.Relay(link, ring[i], ring[i + 1], 20) END
  | x := 0;
    FOR i := 1 TO 20 DO ring[0] ! x; ring[3] ? x END;
    Show("an ALT that has ended is no second receiver", x)
  END
END Main.
