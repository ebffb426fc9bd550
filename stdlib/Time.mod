IMPLEMENTATION MODULE Time;

FROM MpSystem IMPORT mp_clock_nanoseconds;

PROCEDURE time(): TIME;
  VAR now: TIME;
BEGIN
  TIMER ? now;
  RETURN now
END time;

PROCEDURE delay(t: TICKS);
BEGIN
  ALT WAIT(t): END
END delay;

PROCEDURE nanoseconds(): LONGINT;
BEGIN
  RETURN mp_clock_nanoseconds()
END nanoseconds;

END Time.
