(* A waiting ALT counts as the one receiver of a 1:1 channel. *)
MODULE AltIsAReceiver;
IMPORT Time;
VAR one, other: CHANNEL OF INTEGER; x, y: INTEGER;
BEGIN
  INIT(one); INIT(other);
  PAR
    ALT other ? x : | one ? x : END (* TRAP 1:1 *)
  | Time.delay(Time.sec DIV 10);
    one ? y (* TRAP 1:1 *)
  END
END AltIsAReceiver.
