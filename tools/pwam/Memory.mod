IMPLEMENTATION MODULE Memory;

FROM SYSTEM IMPORT ADDRESS;
IMPORT FIO, libc, Storage;

CONST RuntimeError = 70;

PROCEDURE GiveUp(reason: ARRAY OF CHAR);
BEGIN
  FIO.WriteString(FIO.StdErr, "pwam: out of memory: ");
  FIO.WriteString(FIO.StdErr, reason);
  FIO.WriteLine(FIO.StdErr);
  HALT(RuntimeError)
END GiveUp;

PROCEDURE Expect(bytes: LONGCARD);
BEGIN
  IF (bytes > MAX(CARDINAL)) OR NOT Storage.Available(bytes) THEN
    GiveUp("the system has no more to give")
  END
END Expect;

PROCEDURE Allocate(VAR block: ADDRESS; bytes: LONGCARD);
BEGIN
  IF bytes >= Megabyte THEN Expect(bytes) END;
  Storage.ALLOCATE(block, bytes)
END Allocate;

PROCEDURE Free(VAR block: ADDRESS);
BEGIN
  IF block # NIL THEN Storage.DEALLOCATE(block, 0) END
END Free;

PROCEDURE Copy(from, to: ADDRESS; bytes: LONGCARD);
BEGIN
  IF bytes > 0 THEN libc.memcpy(to, from, bytes) END
END Copy;

PROCEDURE Grow(VAR table: ADDRESS; VAR capacity: CARDINAL; needed: LONGCARD; itemSize: CARDINAL);
  VAR larger: ADDRESS; items: LONGCARD;
BEGIN
  IF needed <= capacity THEN RETURN END;
  IF needed > MaxItems THEN GiveUp("a term or a text is too large") END;
  items := 2 * capacity + 8;
  IF items < needed THEN items := needed ELSIF items > MaxItems THEN items := MaxItems END;
  Allocate(larger, items * itemSize);
  Copy(table, larger, VAL(LONGCARD, capacity) * itemSize);
  Free(table);
  table := larger;
  capacity := items
END Grow;

END Memory.
