(* Arguments that go on the stack, and records that C's convention copies there, count in a bound. *)
MODULE ManyArguments;
IMPORT Channel;
FROM InOut IMPORT WriteInt, WriteLn;
TYPE Big = RECORD items: ARRAY [1..40] OF LONGINT END;
VAR link: CHANNEL OF LONGINT; pick: PROCEDURE (Big): LONGINT; i: INTEGER; x, sum: LONGINT;

PROCEDURE Last(big: Big): LONGINT;
BEGIN RETURN big.items[40]
END Last;

PROCEDURE Send(a, b, c, d, e, f, g, h, j, k, l, m, n, o, p, q: LONGINT);
  VAR big: Big;
BEGIN
  big.items[40] := a + b + c + d + e + f + g + h + j + k + l + m + n + o + p + q;
  link ! pick(big)
END Send;

BEGIN
  INIT(link, Channel.n2m); pick := Last;
  PAR
    [i : 1 TO 50] Send(i, i, i, i, i, i, i, i, i, i, i, i, i, i, i, 0)
  | FOR i := 1 TO 50 DO link ? x; INC(sum, x) END
  END;
  WriteInt(sum, 0); WriteLn
END ManyArguments.
