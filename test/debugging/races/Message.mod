(* A receive writes its variable, although the runtime does the copying. *)
MODULE Message;
TYPE Row = ARRAY [1..10] OF INTEGER;
VAR c: CHANNEL OF Row; out, in: Row; x: INTEGER;
BEGIN
  INIT(c);
  PAR c ! out
  |   c ? in (* RACE *)
  |   x := in[7] (* RACE *)
  END
END Message.
