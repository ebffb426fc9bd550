(* Reads a letter, and does what test_jobs.py expects of it on three ranks. *)
MODULE Main;

IMPORT Channel, Far, Time;
FROM InOut IMPORT Read, WriteLongInt;

VAR
  link, other, unset: Far.Link;
  wire: Far.Wire;
  left, right: GATE;
  i, x: INTEGER;
  before: LONGINT;
  letter: CHAR;

BEGIN
  Read(letter);
  AT 1 DO Far.Say("begun") END;
  INIT(link); INIT(other, Channel.n2m); INIT(wire); INIT(left); INIT(right);
  CASE letter OF
    "d": PAR AT 1 DO Far.Chatter(link) END | link ? x; AT 2 DO x := Far.Divide(x) END END (* call *)
  | "D": PAR [i : 0 TO 2] AT i DO IF Far.Divide(0) = 0 THEN END END END
  | "r": AT 2 DO x := Far.Recurse(1) END
  | "h", "x": AT 2 DO Far.Keep("kept") END; AT 1 DO Far.Stop(letter = "x") END
  | "k": AT 2 DO Far.Die END
  | "u": AT 2 DO Far.Send(unset) END
  | "1": PAR AT 1 DO Far.Receive(link) END | AT 2 DO Far.Choose(link, other) END END
  | "s": PAR AT 1 DO Far.SendWord(wire) END | AT 2 DO Far.ReceiveByte(wire) END END
  | "l": PAR [i : 0 TO 5] AT i DO Far.Send(other) END | AT 2 DO Far.Choose(link, other) END END
  | "g": PAR
           AT 1 DO Far.Cross(left, right, link, TRUE) END
         | AT 2 DO Far.Cross(right, left, link, FALSE) END
         END
  | "f": PAR [i : 1 TO 2] AT i DO Far.Flood(3000) END END
  | "i": AT 1 DO before := Far.Microseconds() END;
         Time.delay(Time.sec);
         AT 1 DO WriteLongInt(Far.Microseconds() - before, 0) END
  END
FINALLY
  IF letter = "h" THEN Far.Say("finalized") END
END Main.
