IMPLEMENTATION UNIT Postfix;

FROM Stack IMPORT Pop, Push;

PROCEDURE Evaluate(formula: ARRAY OF CHAR): INTEGER;
  VAR i: CARDINAL; right: INTEGER;
BEGIN
  FOR i := 1 TO LENGTH(formula) DO
    CASE formula[i - 1] OF
      "0".."9": Push(ORD(formula[i - 1]) - ORD("0"))
    | "+": right := Pop(); Push(Pop() + right)
    | "-": right := Pop(); Push(Pop() - right)
    | "*": right := Pop(); Push(Pop() * right)
    END
  END;
  RETURN Pop()
END Evaluate;

END Postfix.
