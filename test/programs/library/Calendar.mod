(* SysClock agrees with the C library, in a zone that is not UTC. Clock counts work. *)
MODULE Calendar;

IMPORT Clock, libc;
FROM Expect IMPORT True, Whole;
FROM SysClock IMPORT CanGetClock, CanSetClock, DateTime, GetClock, IsValidDateTime;

VAR now: DateTime; seconds: libc.time_t; parts: libc.ptrToTM; before: INTEGER;

PROCEDURE Valid(year, month, day: CARDINAL): BOOLEAN;
BEGIN
  now.year := year; now.month := month; now.day := day;
  RETURN IsValidDateTime(now)
END Valid;

BEGIN
  True(CanGetClock() AND NOT CanSetClock());
  REPEAT
    GetClock(now); seconds := libc.time(NIL); parts := libc.localtime(seconds)
  UNTIL parts^.tm_sec = INT(now.second);
  Whole(now.year, parts^.tm_year + 1900); Whole(now.month, parts^.tm_mon + 1);
  Whole(now.day, parts^.tm_mday); Whole(now.hour, parts^.tm_hour); Whole(now.minute, parts^.tm_min);
  Whole(now.zone, -330); True(NOT now.summerTimeFlag);

  True(Valid(2000, 2, 29) AND Valid(2024, 2, 29) AND Valid(2023, 12, 31));
  True(NOT Valid(1900, 2, 29) AND NOT Valid(2024, 2, 30) AND NOT Valid(2023, 4, 31));

  REPEAT before := Clock.UserTime() + Clock.SystemTime() UNTIL before >= 5;
  Clock.ResetClock;
  True(Clock.UserTime() + Clock.SystemTime() < before)
END Calendar.
