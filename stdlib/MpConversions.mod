IMPLEMENTATION MODULE MpConversions;

FROM CharClass IMPORT IsNumeric;
FROM ConvTypes IMPORT ConvResults;
FROM MpStrings IMPORT Put;
FROM MpText IMPORT Outcome;

PROCEDURE ResultOf(outcome: Outcome): ConvResults;
BEGIN
  CASE outcome OF
    fine: RETURN strAllRight
  | outOfRange: RETURN strOutOfRange
  | wrongFormat: RETURN strWrongFormat
  ELSE RETURN strEmpty
  END
END ResultOf;

PROCEDURE Place(VAR text: Numeral; VAR s: ARRAY OF CHAR; VAR at: CARDINAL): BOOLEAN;
BEGIN
  IF (at > HIGH(s)) OR (LENGTH(text) > HIGH(s) + 1 - at) THEN RETURN FALSE END;
  Put(text, 0, MAX(CARDINAL), s, at);
  INC(at, LENGTH(text));
  RETURN TRUE
END Place;

PROCEDURE Take(VAR s: ARRAY OF CHAR; at: CARDINAL; real: BOOLEAN; VAR text: Numeral): CARDINAL;
  VAR end: CARDINAL;

  PROCEDURE Continues(): BOOLEAN;
  BEGIN
    IF (s[end] = "+") OR (s[end] = "-") THEN RETURN (end = at) OR (CAP(s[end - 1]) = "E") END;
    RETURN IsNumeric(s[end]) OR real AND ((s[end] = ".") OR (CAP(s[end]) = "E"))
  END Continues;

BEGIN
  WHILE (at <= HIGH(s)) AND (s[at] = " ") DO INC(at) END;
  end := at;
  WHILE (end <= HIGH(s)) AND Continues() DO INC(end) END;
  IF end - at <= HIGH(text) THEN Put(s, at, end - at, text, 0) ELSE text := "" END;
  RETURN end
END Take;

END MpConversions.
