IMPLEMENTATION MODULE FileSystem;

IMPORT MpFiles;
FROM SYSTEM IMPORT ADDRESS, ADR, BYTE, WORD;
FROM MpFiles IMPORT EEXIST, EMFILE, ENFILE, ENOENT, Error, Exclusive, Reading, Writing,
  mp_file_close, mp_file_empty, mp_file_error, mp_file_length, mp_file_name, mp_file_open,
  mp_file_position, mp_file_remove, mp_file_rename, mp_file_seek;
FROM MpStreams IMPORT mp_read_bytes, mp_write_bytes;
FROM MpText IMPORT mp_format_unsigned;
FROM MpStrings IMPORT Append;

CONST Block = 65536;

PROCEDURE Respond(VAR f: File; error: Error);
BEGIN
  CASE error OF
    0: f.res := done
  | EMFILE, ENFILE: f.res := toomanyfiles
  ELSE f.res := notdone
  END
END Respond;

PROCEDURE IsOpen(VAR f: File): BOOLEAN;
BEGIN
  SetOpen(f);
  RETURN f.res = done
END IsOpen;

PROCEDURE Open(VAR f: File; name: ARRAY OF CHAR; options: BITSET): Error;
BEGIN
  f.eof := FALSE; f.replacing := FALSE; f.temporary := FALSE; f.lastSize := 0;
  RETURN mp_file_open(name, HIGH(name), options, f.stream)
END Open;

PROCEDURE Lookup(VAR f: File; name: ARRAY OF CHAR; new: BOOLEAN);
  VAR error: Error;
BEGIN
  IF new THEN
    error := Open(f, name, {Reading, Writing, MpFiles.Create});
    f.replacing := TRUE
  ELSE
    error := Open(f, name, {Reading, Writing});
    IF (error # 0) AND (error # ENOENT) THEN error := Open(f, name, {Reading}) END
  END;
  Respond(f, error)
END Lookup;

PROCEDURE Create(VAR f: File; medium: ARRAY OF CHAR);
  VAR name, digits: ARRAY [0..31] OF CHAR; attempt: CARDINAL; error: Error;
BEGIN
  attempt := 0;
  REPEAT
    INC(attempt);
    mp_format_unsigned(attempt, 10, 0, " ", digits, HIGH(digits));
    name := ".temporary-";
    Append(digits, name);
    error := Open(f, name, {Reading, Writing, MpFiles.Create, Exclusive})
  UNTIL error # EEXIST;
  f.temporary := TRUE;
  Respond(f, error)
END Create;

PROCEDURE Unlink(VAR f: File);
  VAR name: ARRAY [0..4095] OF CHAR;
BEGIN
  mp_file_name(f.stream, name, HIGH(name));
  Delete(name, f)
END Unlink;

PROCEDURE Close(VAR f: File);
  VAR error: Error;
BEGIN
  IF NOT IsOpen(f) THEN RETURN END;
  IF f.temporary THEN Unlink(f) END;
  error := mp_file_close(f.stream);
  IF f.res = done THEN Respond(f, error) END;
  f.stream := NIL
END Close;

PROCEDURE Rename(VAR f: File; name: ARRAY OF CHAR);
BEGIN
  IF NOT IsOpen(f) THEN RETURN END;
  IF name[0] # 0C THEN Respond(f, mp_file_rename(f.stream, name, HIGH(name))) END;
  IF f.res = done THEN f.temporary := name[0] = 0C END
END Rename;

PROCEDURE Delete(name: ARRAY OF CHAR; VAR f: File);
BEGIN
  Respond(f, mp_file_remove(name, HIGH(name)))
END Delete;

PROCEDURE ReadNBytes(VAR f: File; start: ADDRESS; wanted: CARDINAL; VAR count: CARDINAL);
BEGIN
  count := 0;
  IF IsOpen(f) THEN
    count := mp_read_bytes(f.stream, start, wanted);
    IF count < wanted THEN Respond(f, mp_file_error(f.stream)) END
  END;
  f.eof := count < wanted; f.lastSize := count; f.replacing := FALSE
END ReadNBytes;

PROCEDURE ReadItem(VAR f: File; VAR item: ARRAY OF BYTE);
  VAR count, i: CARDINAL;
BEGIN
  ReadNBytes(f, ADR(item), HIGH(item) + 1, count);
  IF f.eof THEN
    FOR i := 0 TO HIGH(item) DO item[i] := BYTE(0C) END
  END
END ReadItem;

PROCEDURE ReadChar(VAR f: File; VAR ch: CHAR);
BEGIN
  ReadItem(f, ch)
END ReadChar;

PROCEDURE ReadByte(VAR f: File; VAR b: BYTE);
BEGIN
  ReadItem(f, b)
END ReadByte;

PROCEDURE ReadWord(VAR f: File; VAR w: WORD);
BEGIN
  ReadItem(f, w)
END ReadWord;

PROCEDURE WriteNBytes(VAR f: File; start: ADDRESS; wanted: CARDINAL; VAR count: CARDINAL);
BEGIN
  count := 0;
  IF NOT IsOpen(f) THEN RETURN END;
  (* A device cannot be emptied, and need not be. *)
  IF f.replacing THEN mp_file_empty(f.stream) END;
  f.replacing := FALSE; f.lastSize := 0;
  mp_write_bytes(f.stream, start, wanted);
  Respond(f, mp_file_error(f.stream));
  IF f.res = done THEN count := wanted END
END WriteNBytes;

PROCEDURE WriteChar(VAR f: File; ch: CHAR);
BEGIN
  WriteByte(f, ch)
END WriteChar;

PROCEDURE WriteByte(VAR f: File; b: BYTE);
  VAR count: CARDINAL;
BEGIN
  WriteNBytes(f, ADR(b), SIZE(b), count)
END WriteByte;

PROCEDURE WriteWord(VAR f: File; w: WORD);
  VAR count: CARDINAL;
BEGIN
  WriteNBytes(f, ADR(w), SIZE(w), count)
END WriteWord;

PROCEDURE Seek(VAR f: File; position: LONGINT);
BEGIN
  IF NOT IsOpen(f) THEN RETURN END;
  IF NOT mp_file_seek(f.stream, position) THEN f.res := notdone END;
  f.eof := FALSE; f.lastSize := 0;
  f.replacing := f.replacing AND (position = 0)
END Seek;

PROCEDURE Again(VAR f: File);
BEGIN
  IF IsOpen(f) THEN Seek(f, mp_file_position(f.stream) - VAL(LONGINT, f.lastSize)) END
END Again;

PROCEDURE SetPos(VAR f: File; high, low: CARDINAL);
BEGIN
  Seek(f, VAL(LONGINT, high) * Block + VAL(LONGINT, low))
END SetPos;

PROCEDURE Reset(VAR f: File);
BEGIN
  Seek(f, 0)
END Reset;

PROCEDURE Split(VAR f: File; position: LONGINT; VAR high, low: CARDINAL);
BEGIN
  IF position < 0 THEN
    f.res := notdone; high := 0; low := 0
  ELSIF position <= VAL(LONGINT, MAX(CARDINAL)) THEN
    high := 0; low := position
  ELSE
    high := position DIV Block; low := position MOD Block
  END
END Split;

PROCEDURE GetPos(VAR f: File; VAR high, low: CARDINAL);
BEGIN
  IF IsOpen(f) THEN Split(f, mp_file_position(f.stream), high, low) END
END GetPos;

PROCEDURE Length(VAR f: File; VAR high, low: CARDINAL);
BEGIN
  IF IsOpen(f) THEN Split(f, mp_file_length(f.stream), high, low) END
END Length;

PROCEDURE SetOpen(VAR f: File);
BEGIN
  IF f.stream = NIL THEN f.res := callerror ELSE f.res := done END
END SetOpen;

PROCEDURE SetRead(VAR f: File);
BEGIN
  SetOpen(f)
END SetRead;

PROCEDURE SetWrite(VAR f: File);
BEGIN
  SetOpen(f)
END SetWrite;

PROCEDURE SetModify(VAR f: File);
BEGIN
  SetOpen(f)
END SetModify;

END FileSystem.
