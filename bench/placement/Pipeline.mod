(* The sieve as a pipeline that grows northwards, a processor for each stage. On a ring of the workers
   that is the worst placement there is: every message would cross cores. Reads the limit. *)
MODULE Pipeline;

IMPORT Net;
FROM InOut IMPORT ReadInt, WriteInt, WriteLn;

CONST End = -1;

TYPE Pipe = CHANNEL OF INTEGER;

VAR
  source: Pipe;
  limit, count, n: INTEGER;

PROCEDURE Filter(prime: INTEGER; in, out: Pipe);
  VAR n: INTEGER;
BEGIN
  REPEAT
    in ? n;
    IF (n = End) OR (n MOD prime # 0) THEN out ! n END
  UNTIL n = End
END Filter;

PROCEDURE Stage(in: Pipe);
  VAR out: Pipe; prime: INTEGER;
BEGIN
  in ? prime;
  IF prime # End THEN
    INC(count);
    INIT(out);
    PAR Filter(prime, in, out) | AT Net.north() DO Stage(out) END END
  END
END Stage;

BEGIN
  ReadInt(limit);
  INIT(source);
  PAR FOR n := 2 TO limit DO source ! n END; source ! End | Stage(source) END;
  WriteInt(count, 0); WriteLn
END Pipeline.
