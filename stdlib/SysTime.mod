IMPLEMENTATION MODULE SysTime;

IMPORT Time;

PROCEDURE Plus(time: TIME; diff: TimeDiff): TIME;
BEGIN
  RETURN time + diff
END Plus;

PROCEDURE Diff(time1, time2: TIME): TimeDiff;
BEGIN
  RETURN time1 - time2
END Diff;

PROCEDURE After(time1, time2: TIME): BOOLEAN;
BEGIN
  RETURN time1 < time2
END After;

PROCEDURE Delay(diff: TimeDiff);
BEGIN
  Time.delay(diff)
END Delay;

END SysTime.
