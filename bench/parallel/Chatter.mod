(* A ring of many stages that print, and call a recursive procedure, between messages. *)
MODULE Chatter;
FROM InOut IMPORT ReadInt, WriteInt, WriteLn;

CONST most = 1000000; laps = 40; modulus = 1000003;
TYPE Link = CHANNEL OF INTEGER;
VAR links: ARRAY [0 .. most] OF Link;
    i, lap, stages, token: INTEGER;

(* Stern's sequence. Its two calls keep the optimiser from making a loop of it. *)
PROCEDURE Fusc(n: INTEGER): INTEGER;
BEGIN
  IF n < 2 THEN RETURN n END;
  IF ODD(n) THEN RETURN Fusc(n DIV 2) + Fusc(n DIV 2 + 1) END;
  RETURN Fusc(n DIV 2)
END Fusc;

PROCEDURE Relay(in, out: Link; number: INTEGER);
  VAR lap, token: INTEGER;
BEGIN
  FOR lap := 1 TO laps DO
    in ? token;
    token := (token * 31 + number + Fusc(token MOD 8)) MOD modulus;
    IF token MOD 16384 = 0 THEN WriteInt(number, 0); WriteLn END;
    out ! token
  END
END Relay;

BEGIN
  ReadInt(stages);
  FOR i := 0 TO stages DO INIT(links[i]) END;
  token := 1;
  PAR
    FOR lap := 1 TO laps DO links[0] ! token; links[stages] ? token END
  | [i : 1 TO stages] Relay(links[i - 1], links[i], i)
  END;
  WriteInt(token, 0); WriteLn
END Chatter.
