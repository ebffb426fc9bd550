(* Workers take jobs from one n:m channel. A job is to count the steps of a Collatz sequence. *)
MODULE Farm;

IMPORT Channel;
FROM InOut IMPORT WriteCard, WriteLn, WriteString;

CONST Workers = 4; Jobs = 10000; Stop = 0;

TYPE Result = RECORD start, steps: CARDINAL END;

VAR
  jobs: CHANNEL OF CARDINAL;
  results: CHANNEL OF Result;
  worker, i: CARDINAL;
  result, longest: Result;

PROCEDURE Steps(n: LONGCARD): CARDINAL;
  VAR steps: CARDINAL;
BEGIN
  steps := 0;
  WHILE n # 1 DO
    IF ODD(n) THEN n := 3 * n + 1 ELSE n := n DIV 2 END;
    INC(steps)
  END;
  RETURN steps
END Steps;

PROCEDURE Work;
  VAR result: Result;
BEGIN
  LOOP
    jobs ? result.start;
    IF result.start = Stop THEN EXIT END;
    result.steps := Steps(result.start);
    results ! result
  END
END Work;

BEGIN
  INIT(jobs, Channel.n2m); INIT(results, Channel.n2m);
  PAR
    FOR i := 1 TO Jobs DO jobs ! i END;
    FOR i := 1 TO Workers DO jobs ! Stop END
  | [worker : 1 TO Workers] Work
  | FOR i := 1 TO Jobs DO
      results ? result;
      IF result.steps > longest.steps THEN longest := result END
    END
  END;
  WriteCard(longest.start, 0); WriteString(" takes "); WriteCard(longest.steps, 0);
  WriteString(" steps"); WriteLn
END Farm.
