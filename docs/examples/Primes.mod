(* The primes below 100, from a pipeline that grows by one process for each prime. *)
MODULE Primes;

FROM InOut IMPORT WriteInt, WriteLn;

CONST Limit = 100; Stop = 0;

TYPE Numbers = CHANNEL OF INTEGER;

PROCEDURE Generate(output: Numbers);
  VAR n: INTEGER;
BEGIN
  FOR n := 2 TO Limit - 1 DO output ! n END;
  output ! Stop
END Generate;

PROCEDURE DropMultiples(prime: INTEGER; input, output: Numbers);
  VAR n: INTEGER;
BEGIN
  REPEAT
    input ? n;
    IF (n = Stop) OR (n MOD prime # 0) THEN output ! n END
  UNTIL n = Stop
END DropMultiples;

(* The first number to get this far has no smaller prime factor. *)
PROCEDURE Sieve(input: Numbers; found: INTEGER);
  VAR prime: INTEGER; rest: Numbers;
BEGIN
  input ? prime;
  IF prime = Stop THEN RETURN END;
  WriteInt(prime, 3);
  IF found MOD 5 = 4 THEN WriteLn END;
  INIT(rest);
  PAR DropMultiples(prime, input, rest) | Sieve(rest, found + 1) END
END Sieve;

VAR numbers: Numbers;

BEGIN
  INIT(numbers);
  PAR Generate(numbers) | Sieve(numbers, 0) END
END Primes.
