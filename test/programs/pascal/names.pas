(* The words of Path Pascal are not reserved, standard names may be redefined, and case is ignored. *)
PROGRAM names(Output);
CONST entry = 1; path = #17; minus = -entry;
TYPE
  object = (init, process);
  small = entry..path;
  link = @later;
  later = RECORD interrupt: object END;
VAR priority, vector: small; time: ARRAY (.object.) OF integer; p: link; forward: char;

(* The parameter list is no part of the block. *)
PROCEDURE shadow(n: small);
TYPE link = ^small; small = char;
VAR c: link; maxint: boolean;
BEGIN
  new(c); c^ := 'c'; maxint := n > 1;
  writeln(c^, maxint)
END;

{ A comment may close in the other way. *)
FUNCTION sqr(n: integer): integer;
  PROCEDURE assign; BEGIN SQR := n + n END;
BEGIN assign END;

BEGIN
  priority := path; Vector := entry; time(.process.) := minus; forward := '''';
  new(p); p@.interrupt := process;
  writeln(priority:3, vector:2, time[p^.interrupt]:3, forward, sqr(5):3);
  shadow(2);
  mark(p); release(p)
END.
