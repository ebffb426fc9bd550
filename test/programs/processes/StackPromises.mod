(* The main program may use 64 MiB of stack, and every process what MP_STACK says, however deep its PAR. *)
MODULE StackPromises;
FROM InOut IMPORT WriteInt, WriteLn;
TYPE Page = ARRAY [1..1024] OF INTEGER;
VAR start: Page; link: CHANNEL OF INTEGER; x: INTEGER;

PROCEDURE Use(pages: INTEGER; VAR above: Page): INTEGER;
  VAR page: Page;
BEGIN
  IF pages = 0 THEN RETURN 0 END;
  page := above; page[pages MOD 1024 + 1] := 1;
  RETURN Use(pages - 1, page) + page[pages MOD 1024 + 1]
END Use;

PROCEDURE Nest(depth: INTEGER): INTEGER;
  VAR page: Page; below, own: INTEGER;
BEGIN
  IF depth = 0 THEN RETURN 0 END;
  page := start;
  PAR below := Nest(depth - 1) | own := 0; IF depth MOD 16 = 0 THEN own := Use(1024, page) END END;
  RETURN below + own + Use(1, page) - 1
END Nest;

BEGIN
  WriteInt(Use(16384, start), 0);
  INIT(link);
  PAR link ? x | link ! Nest(1600) END;
  WriteInt(x, 7); WriteLn
END StackPromises.
