(* Where signed and unsigned numbers may meet, the result is the true one. *)
MODULE MixedWholes;
FROM InOut IMPORT WriteInt, WriteLn;

VAR i: INTEGER; c: CARDINAL; short: SHORTCARD; long: LONGINT; minute: [0..59]; ch: CHAR;

PROCEDURE Last(a: ARRAY OF CHAR): INTEGER;
BEGIN
  i := -1;
  WHILE i < HIGH(a) DO INC(i) END;
  RETURN i
END Last;

BEGIN
  i := -5; c := 4000000000; short := 3; long := -1; minute := 2; ch := "7";
  WriteInt(i + short, 4); WriteInt(i + minute * 60, 4); WriteInt(i * (ORD(ch) - ORD("0")), 4);
  WriteInt((long + c) DIV 1000, 8); WriteInt((ORD(ch) * 1000000000000 + i) MOD 1000, 4);
  WriteInt(-minute, 3); INC(c, i); WriteInt(c MOD 10, 2); WriteInt(Last("abc"), 2); WriteLn
END MixedWholes.
