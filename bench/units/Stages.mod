IMPLEMENTATION UNIT Stages;
FROM InOut IMPORT WriteInt, WriteLn;
FROM Net IMPORT north;

PROCEDURE Stage(in: Link; found: INTEGER);
  VAR out: Link; prime, x: INTEGER;
BEGIN
  in ? prime;
  IF prime = quit THEN WriteInt(found, 0); WriteLn; RETURN END;
  INIT(out);
  PAR
    REPEAT
      in ? x;
      IF (x = quit) OR (x MOD prime # 0) THEN out ! x END
    UNTIL x = quit
  | AT north() DO Stage(out, found + 1) END
  END
END Stage;

END Stages.
