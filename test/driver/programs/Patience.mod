(* Waits ten minutes in each of three ways, and prints the minutes after each. *)
MODULE Patience;
IMPORT Time;
FROM InOut IMPORT WriteInt;
CONST Minute = 60 * Time.sec;
VAR link: CHANNEL OF INTEGER; x: INTEGER; isOver: BOOLEAN; turns: LONGINT;
PROCEDURE Tell;
BEGIN WriteInt(Time.time() DIV Minute, 3)
END Tell;
BEGIN
  INIT(link);
  Time.delay(10 * Minute); Tell;
  PAR
    Time.delay(10 * Minute); link ! 1
  | LOOP ALT link ? x : EXIT | WAIT(0) : END END
  END;
  Tell;
  PAR Time.delay(10 * Minute); isOver := TRUE | REPEAT UNTIL isOver END;
  Tell;
  (* A timer fires behind a process that computes. *)
  isOver := FALSE;
  PAR Time.delay(100); isOver := TRUE | REPEAT INC(turns) UNTIL isOver END
END Patience.
