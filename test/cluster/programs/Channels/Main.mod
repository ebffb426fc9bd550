(* Channels between ranks are synchronous, keep the order of arrival, and may be used anywhere. *)
MODULE Main;

IMPORT Channel, Far, Time;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
FROM SYSTEM IMPORT ADR;

CONST large = 600000; many = 2500;

VAR
  link, other, shared: Far.Link;
  post: Far.Post;
  wire: Far.Wire;
  text: ARRAY [1..large] OF CHAR;
  got: ARRAY [1..3] OF INTEGER;
  ones: ARRAY [1..many] OF INTEGER;
  i, x: INTEGER;
  start: TIME;

PROCEDURE Show(label: ARRAY OF CHAR; x: INTEGER);
BEGIN
  WriteString(label); WriteString(": "); WriteInt(x, 0); WriteLn
END Show;

PROCEDURE Reverse(length: INTEGER);
  VAR i, right: INTEGER;
BEGIN
  FOR i := 1 TO length DO text[i] := CHR(i MOD 251) END;
  PAR
    AT 5 DO Far.Reverse(wire) END
  | wire ! ADR(length), SIZE(length); wire ! ADR(text), length; wire ? ADR(text), length
  END;
  right := 0;
  FOR i := 1 TO length DO IF text[length + 1 - i] = CHR(i MOD 251) THEN INC(right) END END;
  Show("bytes reversed", right)
END Reverse;

PROCEDURE Stream(from, to: INTEGER): INTEGER;
  VAR sum: INTEGER;
BEGIN
  PAR AT from DO Far.Count(link, 1, 30, 0) END | AT to DO sum := Far.Sum(link, 30, 0) END END;
  RETURN sum
END Stream;

PROCEDURE Ask(): INTEGER;
  VAR own: Far.Link; x: INTEGER;
BEGIN
  INIT(own); post ! own; own ? x;
  RETURN x
END Ask;

BEGIN
  INIT(link); INIT(shared, Channel.n2m); INIT(post); INIT(wire);
  start := Time.time();
  PAR
    AT 5 DO x := Far.Sum(link, 1, 1) END
  | link ! 1; Show("the sender has waited", ORD(Time.time() - start >= Time.sec DIV 10))
  END;

  PAR
    [i : 1 TO 3] AT 7 - 2 * i DO Far.Count(shared, i, i, 2 * i - 2) END
  | Time.delay(6 * Time.sec DIV 10);
    FOR i := 1 TO 3 DO shared ? got[i] END
  END;
  Show("senders in their order", 100 * got[1] + 10 * got[2] + got[3]);
  PAR
    [i : 1 TO 3] AT 7 - 2 * i DO got[i] := Far.Sum(shared, 1, 2 * i - 2) END
  | AT 3 DO Far.Count(shared, 1, 3, 6) END
  END;
  Show("receivers in their order", 100 * got[1] + 10 * got[2] + got[3]);

  PAR
    AT 2 DO Show("passed on to a third rank", Far.Invite(post, wire)) END
  | AT 4 DO Far.Accept(post) END
  | AT 5 DO Far.Unpack(wire) END
  END;
  Reverse(0); Reverse(5); Reverse(large);

  (* The channel follows its users, and outlives the call that made it. *)
  AT 3 DO link := Far.Make() END;
  Show("with ends that wander",
       Stream(4, 5) + Stream(0, 1) + Stream(0, 5) + Stream(2, 2) + Stream(5, 2) + Stream(5, 5));

  PAR
    [i : 0 TO 5] AT i DO Far.Count(shared, 1, 40, 0) END
  | [i : 1 TO 3] AT 2 + i DO got[i] := Far.Sum(shared, 80, 0) END
  END;
  Show("many to many", got[1] + got[2] + got[3]);

  (* A rank that borrows has one place for both of these, so each drives the other home. *)
  INIT(link);
  FOR i := 1 TO 65536 DO INIT(other) END;
  AT 5 DO Show("two that take turns to be borrowed", Far.Mingle(link, other)) END;

  (* So many that their maker has to forget who has used them. *)
  INIT(post, Channel.n2m); x := 0;
  PAR AT 5 DO Far.Answer(post, many) END | [i : 1 TO many] ones[i] := Ask() END;
  FOR i := 1 TO many DO INC(x, ones[i]) END;
  Show("channels that are used once", x)
END Main.
