IMPLEMENTATION MODULE FormatDT;

FROM FormatString IMPORT FormatString;
FROM SysClock IMPORT DateTime;

PROCEDURE DateTimeToString(t: DateTime; VAR date, time: ARRAY OF CHAR);
BEGIN
  FormatString("%04u-%02u-%02u", date, t.year, t.month, t.day);
  FormatString("%02u:%02u:%02u", time, t.hour, t.minute, t.second)
END DateTimeToString;

END FormatDT.
