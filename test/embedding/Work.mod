IMPLEMENTATION MODULE Work;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;
FROM SYSTEM IMPORT ADR;
IMPORT Host, Time;

VAR link: Numbers; isPrinting: BOOLEAN;

PROCEDURE Divide(a, b: INTEGER): INTEGER;
BEGIN RETURN a DIV b
END Divide;

PROCEDURE First(digit: Digit; numbers: ARRAY OF INTEGER): INTEGER;
BEGIN RETURN numbers[digit]
END First;

PROCEDURE Depth(n: INTEGER): INTEGER;
BEGIN IF n = 0 THEN RETURN 0 ELSE RETURN Depth(n - 1) + 1 END
END Depth;

PROCEDURE Print(n: INTEGER);
BEGIN isPrinting := TRUE; WriteInt(n, 0); WriteLn
END Print;

PROCEDURE Halt;
BEGIN HALT(3)
END Halt;

PROCEDURE Churn;
  VAR block: POINTER TO ARRAY [1..8] OF INTEGER;
BEGIN NEW(block); DISPOSE(block)
END Churn;

PROCEDURE CallHost(n: INTEGER): INTEGER;
BEGIN RETURN Host.callHost(n)
END CallHost;

PROCEDURE Fibonacci(n: INTEGER): INTEGER;
  VAR a, b: INTEGER;
BEGIN
  IF n < 2 THEN RETURN n END;
  PAR a := Fibonacci(n - 1) | b := Fibonacci(n - 2) END;
  RETURN a + b
END Fibonacci;

PROCEDURE FibonacciValue(): Function;
BEGIN RETURN Fibonacci
END FibonacciValue;

PROCEDURE Ring(size, laps: INTEGER): INTEGER;
  VAR links: ARRAY [0..999] OF Numbers; i, lap, hops: INTEGER;

  PROCEDURE Pass(from, to: Numbers);
    VAR lap, token: INTEGER;
  BEGIN FOR lap := 1 TO laps DO from ? token; to ! token + 1 END
  END Pass;
BEGIN
  FOR i := 0 TO size - 1 DO INIT(links[i]) END;
  hops := 0;
  PAR [i : 1 TO size - 1] Pass(links[i - 1], links[i])
  |   FOR lap := 1 TO laps DO links[0] ! hops + 1; links[size - 1] ? hops END
  END;
  RETURN hops
END Ring;

PROCEDURE AskAll(n, spins: INTEGER): INTEGER;
  VAR i, total: INTEGER; gate: GATE;

  PROCEDURE Ask(question: INTEGER);
    VAR turn, noise, answer: INTEGER;
  BEGIN
    noise := question;
    FOR turn := 1 TO spins DO noise := (noise * 31 + turn) MOD 65521 END;
    answer := Host.callHost(question + noise DIV 65521);
    LOCK gate DO INC(total, answer) END
  END Ask;
BEGIN
  INIT(gate, 1); total := 0;
  PAR [i : 1 TO n] Ask(i) END;
  RETURN total
END AskAll;

PROCEDURE Serve(questions, answers: Numbers);
  VAR n: INTEGER;
BEGIN
  questions ? n;
  WHILE n # 0 DO answers ! n * n; questions ? n END
END Serve;

PROCEDURE Widen(link: Anything);
  VAR letter: CHAR; code: LONGINT;
BEGIN link ? ADR(letter), 1; code := ORD(letter); link ! ADR(code), 8
END Widen;

PROCEDURE Sleep(ticks: INTEGER);
BEGIN Time.delay(ticks)
END Sleep;

PROCEDURE Increment(gate: GATE; VAR count: INTEGER; times: INTEGER);
  VAR i: INTEGER;
BEGIN PAR [i : 1 TO times] LOCK gate DO INC(count) END END
END Increment;

PROCEDURE Overtake(): BOOLEAN;
  VAR gate: GATE; inside, done: Numbers; a, b, c: INTEGER;
BEGIN
  INIT(gate, 2); INIT(inside); INIT(done);
  PAR LOCK gate DO inside ! 0; done ? a END
  |   inside ? b;
      PAR LOCK gate, 2 DO END | Time.delay(100); LOCK gate DO done ! 1 END END
  END;
  c := a;
  RETURN c = 1
END Overtake;

PROCEDURE SleepAndAnswer(ticks: INTEGER): INTEGER;
BEGIN Sleep(ticks); RETURN ticks
END SleepAndAnswer;

PROCEDURE SleepValue(): Function;
BEGIN RETURN SleepAndAnswer
END SleepValue;

PROCEDURE Deadlock;
  VAR lonely: Numbers;
BEGIN INIT(lonely); lonely ! 1
END Deadlock;

BEGIN
  INIT(door, 3); INIT(link);
  PAR link ! started + 1 | link ? started END
FINALLY
  IF isPrinting THEN PAR WriteString("finished") | END; WriteLn END
END Work.
