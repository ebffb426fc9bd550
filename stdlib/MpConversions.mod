IMPLEMENTATION MODULE MpConversions;

FROM ConvTypes IMPORT ConvResults;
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

END MpConversions.
