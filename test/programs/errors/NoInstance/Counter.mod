IMPLEMENTATION MODULE Counter;
VAR count: INTEGER;
PROCEDURE Step;
BEGIN
  INC(count) (* TRAP instance *)
END Step;
END Counter.
