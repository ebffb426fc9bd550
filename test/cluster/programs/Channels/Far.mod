IMPLEMENTATION UNIT Far;

IMPORT Time;
FROM SYSTEM IMPORT ADR;

PROCEDURE Count(out: Link; first, last, tenths: INTEGER);
  VAR i: INTEGER;
BEGIN
  Time.delay(tenths * Time.sec DIV 10);
  FOR i := first TO last DO out ! i END
END Count;

PROCEDURE Sum(in: Link; count, tenths: INTEGER): INTEGER;
  VAR i, x, sum: INTEGER;
BEGIN
  Time.delay(tenths * Time.sec DIV 10);
  sum := 0;
  FOR i := 1 TO count DO in ? x; INC(sum, x) END;
  RETURN sum
END Sum;

PROCEDURE Invite(post: Post; wire: Wire): INTEGER;
  VAR own: Link;
BEGIN
  INIT(own);
  post ! own;
  IF Sum(own, 1, 0) # 1 THEN RETURN 0 END;
  wire ! ADR(own), SIZE(own);
  RETURN Sum(own, 1, 0)
END Invite;

PROCEDURE Accept(post: Post);
  VAR link: Link;
BEGIN
  post ? link; link ! 1
END Accept;

PROCEDURE Unpack(wire: Wire);
  VAR link: Link;
BEGIN
  wire ? ADR(link), SIZE(link); link ! 2
END Unpack;

PROCEDURE Reverse(wire: Wire);
  VAR text: ARRAY [1..600000] OF CHAR; length, i: INTEGER; letter: CHAR;
BEGIN
  wire ? ADR(length), SIZE(length);
  wire ? ADR(text), length;
  FOR i := 1 TO length DIV 2 DO
    letter := text[i]; text[i] := text[length + 1 - i]; text[length + 1 - i] := letter
  END;
  wire ! ADR(text), length
END Reverse;

PROCEDURE Make(): Link;
  VAR link: Link;
BEGIN
  INIT(link);
  RETURN link
END Make;

PROCEDURE Mingle(first, second: Link): INTEGER;
  VAR i, x, sum: INTEGER;
BEGIN
  sum := 0;
  PAR
    FOR i := 1 TO 40 DO first ! i END
  | FOR i := 1 TO 40 DO second ! i END
  | FOR i := 1 TO 80 DO ALT first ? x : | second ? x : END; INC(sum, x) END
  END;
  RETURN sum
END Mingle;

PROCEDURE Answer(post: Post; count: INTEGER);
  VAR i: INTEGER; links: ARRAY [1..2500] OF Link;
BEGIN
  PAR [i : 1 TO count] post ? links[i]; links[i] ! 1 END
END Answer;

END Far.
