(* Reads a count and two processors. Sends that many megabytes at once from the first to the second,
   or with a negative count one each way, and prints the microseconds. *)
MODULE Transfer;
IMPORT Time;
FROM InOut IMPORT ReadInt, WriteInt;
TYPE Block = ARRAY [1..1000000] OF CHAR;
VAR
  links: ARRAY [1..2] OF CHANNEL OF Block;
  sent, received: ARRAY [1..2] OF Block;
  count, i: INTEGER;
  ends: ARRAY BOOLEAN OF INTEGER;
BEGIN
  ReadInt(count); ReadInt(ends[FALSE]); ReadInt(ends[TRUE]);
  INIT(links[1]); INIT(links[2]);
  PAR
    [i : 1 TO ABS(count)] AT ends[(count < 0) AND (i = 2)] DO links[i] ! sent[i] END
  | [i : 1 TO ABS(count)] AT ends[(count > 0) OR (i = 1)] DO links[i] ? received[i] END
  END;
  WriteInt(Time.nanoseconds() DIV 1000, 0)
END Transfer.
