IMPLEMENTATION UNIT Far;

IMPORT C, FIO, libc;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
FROM SYSTEM IMPORT ADR;

PROCEDURE Say(text: ARRAY OF CHAR);
BEGIN WriteString(text); WriteLn
END Say;

PROCEDURE Chatter(said: Link);
BEGIN WriteString("unfinished"); said ! 0; LOOP END
END Chatter;

PROCEDURE Divide(x: INTEGER): INTEGER;
BEGIN
  WriteString(" line");
  RETURN 1 DIV x (* divide *)
END Divide;

PROCEDURE Deeper(depth: INTEGER): INTEGER;
BEGIN RETURN Deeper(depth + 1) MOD (depth + 1)
END Deeper;

PROCEDURE Recurse(depth: INTEGER): INTEGER;
BEGIN RETURN Deeper(depth)
END Recurse;

PROCEDURE Stop(isByC: BOOLEAN);
BEGIN
  Say("stopping");
  IF isByC THEN libc.exit(9) ELSE HALT(7) END
END Stop;

PROCEDURE Die;
BEGIN C.raise(9)
END Die;

PROCEDURE Send(out: Link);
BEGIN out ! 1 (* send *)
END Send;

PROCEDURE Receive(in: Link);
  VAR x: INTEGER;
BEGIN in ? x (* receive *)
END Receive;

PROCEDURE Choose(in, out: Link);
  VAR x: INTEGER;
BEGIN
  ALT (* choose *)
    in ? x :
  | out ! 1 :
  END
END Choose;

PROCEDURE SendWord(wire: Wire);
  VAR x: INTEGER;
BEGIN wire ! ADR(x), 4; Say("sent") (* word *)
END SendWord;

PROCEDURE ReceiveByte(wire: Wire);
  VAR x: CHAR;
BEGIN ALT wire ? ADR(x), 1 : END (* byte *)
END ReceiveByte;

PROCEDURE Cross(first, second: GATE; meeting: Link; speaks: BOOLEAN);
  VAR x: INTEGER;
BEGIN
  LOCK first DO
    IF speaks THEN meeting ! 0 ELSE meeting ? x END;
    LOCK second DO END (* cross *)
  END
END Cross;

PROCEDURE Flood(lines: INTEGER);
  VAR i: INTEGER;
BEGIN FOR i := 1 TO lines DO WriteInt(i, 999); WriteLn END
END Flood;

PROCEDURE Microseconds(): LONGINT;
BEGIN RETURN C.clock()
END Microseconds;

PROCEDURE Keep(name: ARRAY OF CHAR);
BEGIN FIO.WriteString(FIO.OpenToWrite(name), "kept")
END Keep;

END Far.
