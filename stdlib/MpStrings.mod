IMPLEMENTATION MODULE MpStrings;

PROCEDURE Least(a, b: CARDINAL): CARDINAL;
BEGIN
  IF a < b THEN RETURN a ELSE RETURN b END
END Least;

PROCEDURE CharAt(s: ARRAY OF CHAR; at: CARDINAL): CHAR;
BEGIN
  IF at <= HIGH(s) THEN RETURN s[at] ELSE RETURN 0C END
END CharAt;

PROCEDURE EndAt(VAR s: ARRAY OF CHAR; at: CARDINAL);
BEGIN
  IF at <= HIGH(s) THEN s[at] := 0C END
END EndAt;

PROCEDURE Put(VAR source: ARRAY OF CHAR; from, count: CARDINAL;
              VAR target: ARRAY OF CHAR; at: CARDINAL);
  VAR length, i: CARDINAL;
BEGIN
  length := LENGTH(source);
  from := Least(from, length);
  count := Least(Least(count, length - from), HIGH(target) + 1 - at);
  FOR i := 1 TO count DO target[at + i - 1] := source[from + i - 1] END;
  EndAt(target, at + count)
END Put;

PROCEDURE Assign(VAR source, target: ARRAY OF CHAR);
BEGIN
  Put(source, 0, MAX(CARDINAL), target, 0)
END Assign;

PROCEDURE Append(VAR source, target: ARRAY OF CHAR);
BEGIN
  Put(source, 0, MAX(CARDINAL), target, LENGTH(target))
END Append;

PROCEDURE Insert(VAR source, target: ARRAY OF CHAR; at: CARDINAL);
  VAR length, count, kept, i: CARDINAL;
BEGIN
  length := LENGTH(target);
  at := Least(at, length);
  count := Least(LENGTH(source), HIGH(target) + 1 - at);
  kept := Least(length - at, HIGH(target) + 1 - at - count);
  FOR i := kept TO 1 BY -1 DO target[at + count + i - 1] := target[at + i - 1] END;
  FOR i := 1 TO count DO target[at + i - 1] := source[i - 1] END;
  EndAt(target, at + count + kept)
END Insert;

PROCEDURE Delete(VAR s: ARRAY OF CHAR; at, count: CARDINAL);
  VAR length: CARDINAL;
BEGIN
  length := LENGTH(s);
  at := Least(at, length);
  count := Least(count, length - at);
  WHILE at + count < length DO s[at] := s[at + count]; INC(at) END;
  EndAt(s, at)
END Delete;

PROCEDURE Capitalize(VAR s: ARRAY OF CHAR);
  VAR i: CARDINAL;
BEGIN
  FOR i := 1 TO LENGTH(s) DO s[i - 1] := CAP(s[i - 1]) END
END Capitalize;

PROCEDURE CommonLength(a, b: ARRAY OF CHAR): CARDINAL;
  VAR i: CARDINAL;
BEGIN
  i := 0;
  WHILE (CharAt(a, i) # 0C) AND (a[i] = CharAt(b, i)) DO INC(i) END;
  RETURN i
END CommonLength;

PROCEDURE Compare(a, b: ARRAY OF CHAR): INTEGER;
  VAR i: CARDINAL;
BEGIN
  i := CommonLength(a, b);
  IF CharAt(a, i) < CharAt(b, i) THEN RETURN -1
  ELSIF CharAt(a, i) > CharAt(b, i) THEN RETURN 1
  ELSE RETURN 0
  END
END Compare;

PROCEDURE Matches(pattern, s: ARRAY OF CHAR; at, count: CARDINAL): BOOLEAN;
BEGIN
  WHILE (count > 0) AND (pattern[count - 1] = s[at + count - 1]) DO DEC(count) END;
  RETURN count = 0
END Matches;

PROCEDURE Find(pattern, s: ARRAY OF CHAR; from: CARDINAL): CARDINAL;
  VAR count, at: CARDINAL;
BEGIN
  count := LENGTH(pattern);
  IF count > LENGTH(s) THEN RETURN Nowhere END;
  FOR at := from TO LENGTH(s) - count DO
    IF Matches(pattern, s, at, count) THEN RETURN at END
  END;
  RETURN Nowhere
END Find;

PROCEDURE FindBackwards(pattern, s: ARRAY OF CHAR; from: CARDINAL): CARDINAL;
  VAR count, at: CARDINAL;
BEGIN
  count := LENGTH(pattern);
  IF count > LENGTH(s) THEN RETURN Nowhere END;
  FOR at := Least(from, LENGTH(s) - count) TO 0 BY -1 DO
    IF Matches(pattern, s, at, count) THEN RETURN at END
  END;
  RETURN Nowhere
END FindBackwards;

END MpStrings.
