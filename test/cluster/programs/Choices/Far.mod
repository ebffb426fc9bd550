IMPLEMENTATION UNIT Far;

IMPORT Channel;

PROCEDURE Make(): Link;
  VAR link: Link;
BEGIN
  INIT(link, Channel.n2m);
  RETURN link
END Make;

PROCEDURE Trade(links: ARRAY OF Link; referee, stop: Link): INTEGER;
  VAR i, x, balance: INTEGER;
BEGIN
  balance := 0;
  LOOP
    ALT
      [i : 0 TO HIGH(links)] links[i] ! 1 : DEC(balance); ALT referee ! 0 : | stop ? x : EXIT END
    | [i : 0 TO HIGH(links)] links[i] ? x : INC(balance, x)
    | WAIT(3) :
    | stop ? x : EXIT
    END
  END;
  RETURN balance
END Trade;

PROCEDURE Flood(out, stop: Link);
  VAR x: INTEGER;
BEGIN
  LOOP ALT out ! 0 : | stop ? x : EXIT END END
END Flood;

PROCEDURE Poll(in: Link; ticks: INTEGER): BOOLEAN;
  VAR x: INTEGER;
BEGIN
  ALT in ? x : RETURN TRUE | WAIT(ticks) : RETURN FALSE END
END Poll;

PROCEDURE Relay(silent, in, out: Link; times: INTEGER);
  VAR i, x: INTEGER; own: Link;
BEGIN
  INIT(own);
  FOR i := 1 TO times DO
    in ? x;
    PAR ALT silent ? x : HALT | own ? x : END | own ! x END;
    out ! x + 1
  END
END Relay;

END Far.
