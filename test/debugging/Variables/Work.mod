IMPLEMENTATION UNIT Work;
IMPORT State;
PROCEDURE Add(n: INTEGER): INTEGER;
BEGIN
  State.Raise(n); (* add *)
  RETURN State.level (* added *)
END Add;
END Work.
