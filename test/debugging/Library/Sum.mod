IMPLEMENTATION MODULE Sum;
VAR calls: INTEGER;
PROCEDURE Twice(n: INTEGER): INTEGER;
  VAR link: CHANNEL OF INTEGER; got, sum: INTEGER;
BEGIN
  INC(calls); INIT(link);
  PAR link ! n
  |   link ? got;
      sum := n + got (* got *)
  END;
  RETURN sum
END Twice;
END Sum.
