IMPLEMENTATION MODULE Expect;

FROM StdChans IMPORT StdErrChan;
FROM LongIO IMPORT WriteReal;
FROM StdError IMPORT WriteLn, WriteString;
FROM WholeIO IMPORT WriteCard;

VAR checks: CARDINAL;

PROCEDURE Fails(holds: BOOLEAN): BOOLEAN;
BEGIN
  INC(checks);
  IF NOT holds THEN WriteString("check "); WriteCard(StdErrChan(), checks, 0); WriteString(": ") END;
  RETURN NOT holds
END Fails;

PROCEDURE Numbers(holds: BOOLEAN; got, wanted: LONGREAL);
BEGIN
  IF Fails(holds) THEN
    WriteReal(StdErrChan(), got, 0); WriteString(", wanted "); WriteReal(StdErrChan(), wanted, 0);
    WriteLn; HALT
  END
END Numbers;

PROCEDURE True(holds: BOOLEAN);
BEGIN
  IF Fails(holds) THEN WriteString("FALSE"); WriteLn; HALT END
END True;

PROCEDURE Whole(got, wanted: LONGINT);
BEGIN
  Numbers(got = wanted, VAL(LONGREAL, got), VAL(LONGREAL, wanted))
END Whole;

PROCEDURE Near(got, wanted: LONGREAL);
BEGIN
  Numbers(ABS(got - wanted) <= 1.0E-14 * ABS(wanted), got, wanted)
END Near;

PROCEDURE Text(got, wanted: ARRAY OF CHAR);
  VAR same: BOOLEAN; i: CARDINAL;
BEGIN
  same := LENGTH(got) = LENGTH(wanted);
  FOR i := 1 TO LENGTH(got) DO same := same AND (got[i - 1] = wanted[i - 1]) END;
  IF Fails(same) THEN
    WriteString("'"); WriteString(got); WriteString("', wanted '"); WriteString(wanted);
    WriteString("'"); WriteLn; HALT
  END
END Text;

END Expect.
