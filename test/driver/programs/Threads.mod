(* Prints, for each processor, the thread that ran it; or -1 if that changed. *)
MODULE Threads;
IMPORT Channel, Net, Time;
FROM InOut IMPORT WriteInt;
FROM Linux IMPORT gettid;
VAR threads: ARRAY [0..15] OF INTEGER; link: CHANNEL OF INTEGER; i, turn, x: INTEGER;
PROCEDURE Note;
  VAR here: INTEGER;
BEGIN
  here := Net.here();
  IF threads[here] = 0 THEN threads[here] := gettid() END;
  IF threads[here] # gettid() THEN threads[here] := -1 END
END Note;
BEGIN
  INIT(link, Channel.n2m);
  PAR
    FOR turn := 1 TO 100 * (Net.processors() - 1) DO link ? x; Note END
  | [i : 1 TO Net.processors() - 1]
    AT i DO
      FOR turn := 1 TO 100 DO link ! i; Note END;
      Time.delay(i); Note;
      PAR Note | Note END
    END;
    Note
  END;
  FOR i := 0 TO Net.processors() - 1 DO WriteInt(threads[i], 12) END
END Threads.
