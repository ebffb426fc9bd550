IMPLEMENTATION MODULE State;
VAR secret: INTEGER;
PROCEDURE Raise(by: INTEGER);
BEGIN
  INC(level, by) (* raise *)
END Raise;
BEGIN level := 100; secret := 8
END State.
