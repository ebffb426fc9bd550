IMPLEMENTATION UNIT Far;

IMPORT Net, STextIO, Time, libc;
FROM InOut IMPORT Done, ReadInt, ReadString, WriteInt, WriteLn, WriteString;
FROM SIOResult IMPORT ReadResult, ReadResults;

PROCEDURE Echo(in, out: Clock; times: INTEGER);
  VAR i, x: INTEGER; sent: TIME; word: ARRAY [0..15] OF CHAR;
BEGIN
  FOR i := 1 TO times DO
    in ? sent;
    IF Time.time() < sent THEN WriteString("a time from the future ") END;
    ReadInt(x); ReadString(word);
    IF Done THEN WriteInt(Net.here(), 0); libc.printf(":%d", x); WriteString(word); WriteLn END;
    out ! Time.time()
  END
END Echo;

PROCEDURE CopyRest;
  VAR line: ARRAY [0..79] OF CHAR;
BEGIN
  LOOP
    STextIO.ReadRestLine(line);
    IF ReadResult() = endOfInput THEN EXIT END;
    STextIO.SkipLine;
    STextIO.WriteString(line); STextIO.WriteLn
  END
END CopyRest;

PROCEDURE Make(): Clock;
  VAR clock: Clock;
BEGIN
  INIT(clock);
  RETURN clock
END Make;

END Far.
