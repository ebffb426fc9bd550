IMPLEMENTATION MODULE Counter;
VAR count: INTEGER;
PROCEDURE Step;
BEGIN
  FOR count := 1 TO 2 DO END (* TRAP instance *)
END Step;
END Counter.
