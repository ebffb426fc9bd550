IMPLEMENTATION UNIT Lender;
IMPORT Counter;
PROCEDURE Lend(): PROC;
BEGIN
  Counter.Step;
  RETURN Counter.Step
END Lend;
END Lender.
