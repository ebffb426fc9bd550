IMPLEMENTATION MODULE SysClock;

FROM MpSystem IMPORT LocalTime, mp_local_time;

PROCEDURE GetClock(VAR now: DateTime);
  VAR local: LocalTime;
BEGIN
  mp_local_time(local);
  WITH now DO
    year := local.year; month := local.month; day := local.day;
    hour := local.hour; minute := local.minute; fractions := local.microsecond;
    IF local.second > MAX(Sec) THEN second := MAX(Sec) ELSE second := local.second END;
    zone := local.minutesWest; summerTimeFlag := local.summerTime
  END
END GetClock;

PROCEDURE IsValidDateTime(t: DateTime): BOOLEAN;
  VAR leap: BOOLEAN;
BEGIN
  leap := (t.year MOD 4 = 0) AND (t.year MOD 100 # 0) OR (t.year MOD 400 = 0);
  CASE t.month OF
    2: RETURN (t.day <= 28) OR leap AND (t.day = 29)
  | 4, 6, 9, 11: RETURN t.day <= 30
  ELSE RETURN TRUE
  END
END IsValidDateTime;

PROCEDURE CanGetClock(): BOOLEAN;
BEGIN
  RETURN TRUE
END CanGetClock;

PROCEDURE CanSetClock(): BOOLEAN;
BEGIN
  RETURN FALSE
END CanSetClock;

END SysClock.
