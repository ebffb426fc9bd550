IMPLEMENTATION MODULE Clock;

FROM MpSystem IMPORT mp_processor_microseconds;

CONST Hundredth = 10000;

VAR userStart, systemStart: LONGINT;

PROCEDURE ResetClock;
BEGIN
  userStart := mp_processor_microseconds(FALSE);
  systemStart := mp_processor_microseconds(TRUE)
END ResetClock;

PROCEDURE UserTime(): INTEGER;
BEGIN
  RETURN (mp_processor_microseconds(FALSE) - userStart) DIV Hundredth
END UserTime;

PROCEDURE SystemTime(): INTEGER;
BEGIN
  RETURN (mp_processor_microseconds(TRUE) - systemStart) DIV Hundredth
END SystemTime;

END Clock.
