(* Waiting receivers are served in arrival order, and a waiting ALT keeps its place among them. *)
MODULE ReceiverOrder;
IMPORT Channel, Time;
FROM InOut IMPORT WriteInt, WriteLn;
VAR jobs, idle: CHANNEL OF INTEGER; got: ARRAY [1..4] OF INTEGER; k: INTEGER;

PROCEDURE Queue(place: INTEGER);
  VAR k: INTEGER;
BEGIN
  IF place > 4 THEN
    FOR k := 1 TO 4 DO jobs ! 10 * k END
  ELSE
    PAR
      IF ODD(place) THEN jobs ? got[place] ELSE ALT idle ? k : | jobs ? got[place] : END END
    | Time.delay(Time.sec DIV 5); Queue(place + 1)
    END
  END
END Queue;

BEGIN
  INIT(jobs, Channel.n2m); INIT(idle, Channel.n2m);
  Queue(1);
  FOR k := 1 TO 4 DO WriteInt(got[k], 3) END; WriteLn
END ReceiverOrder.
