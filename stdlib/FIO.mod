IMPLEMENTATION MODULE FIO;

FROM SYSTEM IMPORT ADDRESS, ADR, BYTE;
FROM MpFiles IMPORT Create, ForInput, ForOutput, Reading, Truncate, Writing, mp_file_accessible,
  mp_file_close, mp_file_descriptor, mp_file_error, mp_file_length, mp_file_name, mp_file_number,
  mp_file_numbered, mp_file_open, mp_file_options, mp_file_outcome, mp_file_position, mp_file_seek,
  mp_file_set_outcome;
FROM MpStreams IMPORT Layout, LineEnd, Stream, mp_read_bytes, mp_read_char, mp_read_last,
  mp_read_look, mp_read_skip, mp_read_text, mp_read_undo, mp_write_bytes, mp_write_char,
  mp_write_flush, mp_write_text;
FROM MpText IMPORT Outcome;

CONST NoFile = MAX(File);

PROCEDURE Open(name: ARRAY OF CHAR; options: BITSET): File;
  VAR stream: Stream;
BEGIN
  IF mp_file_open(name, HIGH(name), options, stream) # 0 THEN RETURN NoFile END;
  RETURN mp_file_number(stream)
END Open;

PROCEDURE OpenToRead(name: ARRAY OF CHAR): File;
BEGIN
  RETURN Open(name, ForInput)
END OpenToRead;

PROCEDURE OpenToWrite(name: ARRAY OF CHAR): File;
BEGIN
  RETURN Open(name, ForOutput)
END OpenToWrite;

PROCEDURE OpenForRandom(name: ARRAY OF CHAR; toWrite, new: BOOLEAN): File;
BEGIN
  IF NOT toWrite THEN RETURN Open(name, ForInput)
  ELSIF new THEN RETURN Open(name, {Reading, Writing, Create, Truncate})
  ELSE RETURN Open(name, {Reading, Writing})
  END
END OpenForRandom;

PROCEDURE Close(f: File);
BEGIN
  mp_file_close(mp_file_numbered(f))
END Close;

PROCEDURE Exists(name: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN mp_file_accessible(name, HIGH(name), FALSE)
END Exists;

PROCEDURE IsActive(f: File): BOOLEAN;
BEGIN
  RETURN mp_file_options(mp_file_numbered(f)) # {}
END IsActive;

PROCEDURE IsNoError(f: File): BOOLEAN;
BEGIN
  RETURN mp_file_error(mp_file_numbered(f)) = 0
END IsNoError;

PROCEDURE EOF(f: File): BOOLEAN;
BEGIN
  RETURN (mp_file_outcome(mp_file_numbered(f)) = endOfInput) OR NOT IsActive(f)
END EOF;

PROCEDURE EOLN(f: File): BOOLEAN;
  VAR next: CHAR;
BEGIN
  RETURN mp_read_look(mp_file_numbered(f), lines, next) = endOfLine
END EOLN;

PROCEDURE WasEOLN(f: File): BOOLEAN;
BEGIN
  RETURN mp_read_last(mp_file_numbered(f)) = INT(LineEnd)
END WasEOLN;

PROCEDURE ReadChar(f: File): CHAR;
  VAR ch: CHAR;
BEGIN
  mp_read_char(mp_file_numbered(f), words, ch);
  RETURN ch
END ReadChar;

PROCEDURE UnReadChar(f: File; ch: CHAR);
BEGIN
  IF mp_read_undo(mp_file_numbered(f), ch) THEN mp_file_set_outcome(mp_file_numbered(f), fine) END
END UnReadChar;

PROCEDURE ReadString(f: File; VAR s: ARRAY OF CHAR);
  VAR length: CARDINAL;
BEGIN
  length := mp_read_text(mp_file_numbered(f), ADR(s), HIGH(s) + 1);
  IF length <= HIGH(s) THEN s[length] := 0C END;
  IF EOLN(f) THEN mp_read_skip(mp_file_numbered(f), FALSE) END
END ReadString;

PROCEDURE WriteChar(f: File; ch: CHAR);
BEGIN
  mp_write_char(mp_file_numbered(f), ch)
END WriteChar;

PROCEDURE WriteString(f: File; s: ARRAY OF CHAR);
BEGIN
  mp_write_text(mp_file_numbered(f), s, HIGH(s))
END WriteString;

PROCEDURE WriteLine(f: File);
BEGIN
  WriteChar(f, LineEnd)
END WriteLine;

PROCEDURE ReadNBytes(f: File; wanted: CARDINAL; start: ADDRESS): CARDINAL;
BEGIN
  RETURN mp_read_bytes(mp_file_numbered(f), start, wanted)
END ReadNBytes;

PROCEDURE WriteNBytes(f: File; wanted: CARDINAL; start: ADDRESS): CARDINAL;
BEGIN
  mp_write_bytes(mp_file_numbered(f), start, wanted);
  IF IsNoError(f) THEN RETURN wanted ELSE RETURN 0 END
END WriteNBytes;

PROCEDURE ReadAny(f: File; VAR x: ARRAY OF BYTE);
BEGIN
  IF ReadNBytes(f, HIGH(x) + 1, ADR(x)) <= HIGH(x) THEN
    mp_file_set_outcome(mp_file_numbered(f), endOfInput)
  END
END ReadAny;

PROCEDURE WriteAny(f: File; VAR x: ARRAY OF BYTE);
BEGIN
  mp_write_bytes(mp_file_numbered(f), ADR(x), HIGH(x) + 1)
END WriteAny;

PROCEDURE ReadCardinal(f: File): CARDINAL;
  VAR x: CARDINAL;
BEGIN
  x := 0;
  ReadAny(f, x);
  RETURN x
END ReadCardinal;

PROCEDURE WriteCardinal(f: File; x: CARDINAL);
BEGIN
  WriteAny(f, x)
END WriteCardinal;

PROCEDURE FlushBuffer(f: File);
BEGIN
  IF Writing IN mp_file_options(mp_file_numbered(f)) THEN mp_write_flush(mp_file_numbered(f)) END
END FlushBuffer;

PROCEDURE FlushOutErr;
BEGIN
  FlushBuffer(StdOut)
END FlushOutErr;

PROCEDURE FindPosition(f: File): LONGINT;
BEGIN
  RETURN mp_file_position(mp_file_numbered(f))
END FindPosition;

PROCEDURE SetPositionFromBeginning(f: File; offset: LONGINT);
BEGIN
  IF mp_file_seek(mp_file_numbered(f), offset) THEN
    mp_file_set_outcome(mp_file_numbered(f), fine)
  END
END SetPositionFromBeginning;

PROCEDURE SetPositionFromEnd(f: File; offset: LONGINT);
BEGIN
  SetPositionFromBeginning(f, mp_file_length(mp_file_numbered(f)) + offset)
END SetPositionFromEnd;

PROCEDURE GetFileName(f: File; VAR name: ARRAY OF CHAR);
BEGIN
  mp_file_name(mp_file_numbered(f), name, HIGH(name))
END GetFileName;

PROCEDURE GetUnixFileDescriptor(f: File): INTEGER;
BEGIN
  RETURN mp_file_descriptor(mp_file_numbered(f))
END GetUnixFileDescriptor;

END FIO.
