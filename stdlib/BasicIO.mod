IMPLEMENTATION MODULE BasicIO;

FROM SYSTEM IMPORT ADDRESS;
FROM MpFiles IMPORT ForInput, ForOutput, mp_file_accessible, mp_file_close, mp_file_error,
  mp_file_number, mp_file_numbered, mp_file_open, mp_file_remove;
FROM MpStreams IMPORT Stream, mp_read_bytes, mp_standard_input, mp_standard_output, mp_write_bytes;

PROCEDURE Open(VAR name: ARRAY OF CHAR; options: BITSET; standard: Stream): File;
  VAR stream: Stream;
BEGIN
  stream := standard;
  IF (LENGTH(name) # 1) OR (name[0] # "-") THEN mp_file_open(name, HIGH(name), options, stream) END;
  DONE := stream # NIL;
  RETURN mp_file_number(stream)
END Open;

PROCEDURE OpenInput(VAR f: File; name: ARRAY OF CHAR);
BEGIN
  f := Open(name, ForInput, mp_standard_input)
END OpenInput;

PROCEDURE OpenOutput(VAR f: File; name: ARRAY OF CHAR);
BEGIN
  f := Open(name, ForOutput, mp_standard_output)
END OpenOutput;

PROCEDURE Close(f: File);
BEGIN
  DONE := mp_file_close(mp_file_numbered(f)) = 0
END Close;

PROCEDURE Read(f: File; start: ADDRESS; wanted: INTEGER; VAR count: INTEGER);
BEGIN
  count := mp_read_bytes(mp_file_numbered(f), start, wanted);
  DONE := mp_file_error(mp_file_numbered(f)) = 0
END Read;

PROCEDURE Write(f: File; start: ADDRESS; count: INTEGER);
BEGIN
  mp_write_bytes(mp_file_numbered(f), start, count);
  DONE := mp_file_error(mp_file_numbered(f)) = 0
END Write;

PROCEDURE Accessible(name: ARRAY OF CHAR; forWriting: BOOLEAN): BOOLEAN;
BEGIN
  RETURN mp_file_accessible(name, HIGH(name), forWriting)
END Accessible;

PROCEDURE Erase(name: ARRAY OF CHAR; VAR ok: BOOLEAN);
BEGIN
  ok := mp_file_remove(name, HIGH(name)) = 0;
  DONE := ok
END Erase;

END BasicIO.
