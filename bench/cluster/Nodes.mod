IMPLEMENTATION UNIT Nodes;

CONST million = 1000000;

PROCEDURE Work(job, size: INTEGER): INTEGER;
  VAR i, steps: INTEGER; n: LONGINT;
BEGIN
  steps := 0;
  FOR i := 1 TO size DO
    n := million + job MOD 1000 * 1000 + i;
    WHILE n # 1 DO
      IF ODD(n) THEN n := 3 * n + 1 ELSE n := n DIV 2 END;
      INC(steps)
    END
  END;
  RETURN steps
END Work;

PROCEDURE Serve(jobs, results: Link; size: INTEGER);
  VAR job: INTEGER;
BEGIN
  LOOP
    jobs ? job;
    IF job = quit THEN EXIT END;
    results ! Work(job, size)
  END
END Serve;

PROCEDURE Stage(in, out: Link; size: INTEGER);
  VAR item: INTEGER;
BEGIN
  LOOP
    in ? item;
    IF item = quit THEN EXIT END;
    out ! (item + Work(item DIV million, size)) MOD million
  END;
  out ! quit
END Stage;

PROCEDURE Send(out: Link; count: INTEGER);
  VAR i: INTEGER;
BEGIN
  FOR i := 1 TO count DO out ! i END
END Send;

PROCEDURE Receive(in: Link; count: INTEGER);
  VAR i, x: INTEGER;
BEGIN
  FOR i := 1 TO count DO in ? x END
END Receive;

END Nodes.
