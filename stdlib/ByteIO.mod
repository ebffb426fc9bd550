IMPLEMENTATION MODULE ByteIO;

IMPORT BasicIO;
FROM SYSTEM IMPORT ADR, BYTE;
FROM BasicIO IMPORT DONE;
FROM MpFiles IMPORT Reading, mp_file_error, mp_file_numbered, mp_file_options;
FROM MpStreams IMPORT Layout, mp_read_bytes, mp_read_last, mp_read_look, mp_read_undo,
  mp_write_flush;
FROM MpText IMPORT Outcome;

PROCEDURE GetByte(f: File; VAR x: BYTE);
BEGIN
  GetItem(f, x)
END GetByte;

PROCEDURE GetItem(f: File; VAR x: ARRAY OF BYTE);
BEGIN
  GetBytes(f, x, HIGH(x) + 1)
END GetItem;

PROCEDURE GetBytes(f: File; VAR x: ARRAY OF BYTE; count: CARDINAL);
BEGIN
  DONE := (count <= HIGH(x) + 1) AND (mp_read_bytes(mp_file_numbered(f), ADR(x), count) = count)
END GetBytes;

PROCEDURE UndoGetByte(f: File);
  VAR last: INTEGER;
BEGIN
  last := mp_read_last(mp_file_numbered(f));
  DONE := (last >= 0) AND mp_read_undo(mp_file_numbered(f), CHR(last))
END UndoGetByte;

PROCEDURE PutByte(f: File; x: BYTE);
BEGIN
  PutItem(f, x)
END PutByte;

PROCEDURE PutItem(f: File; VAR x: ARRAY OF BYTE);
BEGIN
  PutBytes(f, x, HIGH(x) + 1)
END PutItem;

PROCEDURE PutBytes(f: File; VAR x: ARRAY OF BYTE; count: CARDINAL);
BEGIN
  IF count <= HIGH(x) + 1 THEN BasicIO.Write(f, ADR(x), count) ELSE DONE := FALSE END
END PutBytes;

PROCEDURE PutBf(f: File);
BEGIN
  mp_write_flush(mp_file_numbered(f));
  DONE := mp_file_error(mp_file_numbered(f)) = 0
END PutBf;

PROCEDURE Done(): BOOLEAN;
BEGIN
  RETURN DONE
END Done;

PROCEDURE EOF(f: File): BOOLEAN;
  VAR next: CHAR;
BEGIN
  RETURN NOT (Reading IN mp_file_options(mp_file_numbered(f)))
    OR (mp_read_look(mp_file_numbered(f), bytes, next) = endOfInput)
END EOF;

END ByteIO.
