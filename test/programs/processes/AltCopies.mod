(* Each alternative has its own replicator, and a waiting ALT starves no arm that shares a channel. *)
MODULE AltCopies;
IMPORT Time;
FROM SYSTEM IMPORT ADR;
FROM InOut IMPORT WriteInt, WriteLn;
VAR raw: ARRAY [1..3] OF CHANNEL OF ANY; link: CHANNEL OF BOOLEAN; i, x: INTEGER; taken: BITSET;
    more: BOOLEAN;
BEGIN
  FOR i := 1 TO 3 DO INIT(raw[i]) END;
  PAR ALT [i : 1 TO 3] raw[i] ! ADR(i), 4 : END | raw[1] ? ADR(x), 4 END;
  WriteInt(x, 0); WriteLn;

  INIT(link);
  PAR
    REPEAT ALT [i : 1 TO 3] link ? more : INCL(taken, i) END UNTIL NOT more
  | REPEAT Time.delay(20); link ! TRUE UNTIL taken = {1..3}; link ! FALSE
  END
END AltCopies.
