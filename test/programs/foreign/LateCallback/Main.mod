(* Waiting for a C thread's callback is no deadlock. Once that thread has gone, waiting is. *)
MODULE Main;
FROM InOut IMPORT WriteInt, WriteLn;
IMPORT Threads;
VAR link: CHANNEL OF INTEGER; n: INTEGER;

PROCEDURE Send;
BEGIN link ! 7
END Send;

BEGIN
  INIT(link);
  Threads.later(Send);
  link ? n;
  WriteInt(n, 0); WriteLn;
  link ? n (* TRAP deadlock *)
END Main.
