IMPLEMENTATION MODULE InOut;

FROM MpFiles IMPORT ForInput, ForOutput, Strict, mp_file_close, mp_file_is_terminal, mp_file_open;
FROM MpStreams IMPORT Layout, Stream, mp_inout_input, mp_inout_output, mp_standard_error,
  mp_standard_input, mp_standard_output, mp_read_cardinal, mp_read_char, mp_read_integer,
  mp_read_last, mp_read_longint, mp_read_look, mp_read_real, mp_read_word, mp_write_char,
  mp_write_flush, mp_write_real, mp_write_signed, mp_write_text, mp_write_unsigned;
FROM MpText IMPORT Outcome, RealForm;

TYPE FileName = ARRAY [0..4095] OF CHAR;

PROCEDURE Read(VAR ch: CHAR);
BEGIN
  Done := mp_read_char(mp_inout_input, words, ch) = fine
END Read;

PROCEDURE EndWord(succeeded: BOOLEAN);
  VAR last: INTEGER;
BEGIN
  last := mp_read_last(mp_inout_input);
  IF last < 0 THEN termCH := 0C ELSE termCH := CHR(last) END;
  Done := succeeded
END EndWord;

PROCEDURE ReadString(VAR s: ARRAY OF CHAR);
BEGIN
  EndWord(mp_read_word(mp_inout_input, words, s, HIGH(s)) # endOfInput)
END ReadString;

PROCEDURE ReadInt(VAR x: INTEGER);
BEGIN
  EndWord(mp_read_integer(mp_inout_input, words, x) = fine)
END ReadInt;

PROCEDURE ReadCard(VAR x: CARDINAL);
BEGIN
  EndWord(mp_read_cardinal(mp_inout_input, words, 10, x) = fine)
END ReadCard;

PROCEDURE ReadLongInt(VAR x: LONGINT);
BEGIN
  EndWord(mp_read_longint(mp_inout_input, words, x) = fine)
END ReadLongInt;

PROCEDURE ReadReal(VAR x: REAL);
BEGIN
  EndWord(mp_read_real(mp_inout_input, words, x) = fine)
END ReadReal;

PROCEDURE ReadLongReal(VAR x: LONGREAL);
  VAR value: REAL;
BEGIN
  value := x;
  ReadReal(value);
  x := value
END ReadLongReal;

PROCEDURE EOF(): BOOLEAN;
  VAR next: CHAR;
BEGIN
  RETURN mp_read_look(mp_inout_input, words, next) = endOfInput
END EOF;

PROCEDURE Write(ch: CHAR);
BEGIN
  mp_write_char(mp_inout_output, ch)
END Write;

PROCEDURE WriteLn;
BEGIN
  mp_write_char(mp_inout_output, EOL)
END WriteLn;

PROCEDURE WriteString(s: ARRAY OF CHAR);
BEGIN
  mp_write_text(mp_inout_output, s, HIGH(s))
END WriteString;

PROCEDURE WriteInt(x: INTEGER; width: CARDINAL);
BEGIN
  mp_write_signed(mp_inout_output, x, width)
END WriteInt;

PROCEDURE WriteCard(x, width: CARDINAL);
BEGIN
  mp_write_signed(mp_inout_output, x, width)
END WriteCard;

PROCEDURE WriteLongInt(x: LONGINT; width: CARDINAL);
BEGIN
  mp_write_signed(mp_inout_output, x, width)
END WriteLongInt;

PROCEDURE WriteLongCard(x: LONGCARD; width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_inout_output, x, 10, width, " ")
END WriteLongCard;

PROCEDURE WriteOct(x, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_inout_output, x, 8, width, " ")
END WriteOct;

PROCEDURE WriteHex(x, width: CARDINAL);
BEGIN
  mp_write_unsigned(mp_inout_output, x, 16, width, " ")
END WriteHex;

PROCEDURE WriteReal(x: REAL; width: CARDINAL; places: INTEGER);
BEGIN
  mp_write_real(mp_inout_output, x, classic, places, width)
END WriteReal;

PROCEDURE WriteLongReal(x: LONGREAL; width: CARDINAL; places: INTEGER);
BEGIN
  mp_write_real(mp_inout_output, x, classic, places, width)
END WriteLongReal;

PROCEDURE WriteBf;
BEGIN
  mp_write_flush(mp_inout_output)
END WriteBf;

(* Leaves the name empty if none is given, or if it is too long. *)
PROCEDURE AskForName(prompt, extension: ARRAY OF CHAR; VAR name: FileName);
  VAR length, i: CARDINAL;
BEGIN
  IF mp_file_is_terminal(mp_standard_input) THEN
    mp_write_text(mp_standard_error, prompt, HIGH(prompt))
  END;
  IF mp_read_word(mp_standard_input, words, name, HIGH(name) - 1) # fine THEN
    name[0] := 0C;
    RETURN
  END;
  name[HIGH(name)] := 0C;
  length := LENGTH(name);
  IF (name[length - 1] = ".") AND (length + LENGTH(extension) <= HIGH(name)) THEN
    FOR i := 1 TO LENGTH(extension) DO name[length + i - 1] := extension[i - 1] END;
    name[length + LENGTH(extension)] := 0C
  END
END AskForName;

PROCEDURE OpenInput(extension: ARRAY OF CHAR);
  VAR name: FileName;
BEGIN
  AskForName("Input file: ", extension, name);
  OpenInputFile(name)
END OpenInput;

PROCEDURE OpenOutput(extension: ARRAY OF CHAR);
  VAR name: FileName;
BEGIN
  AskForName("Output file: ", extension, name);
  OpenOutputFile(name)
END OpenOutput;

PROCEDURE Redirect(VAR current: Stream; next: Stream);
  VAR former: Stream;
BEGIN
  former := current;
  current := next;
  Done := mp_file_close(former) = 0
END Redirect;

PROCEDURE Open(VAR current: Stream; name: ARRAY OF CHAR; options: BITSET);
  VAR file: Stream;
BEGIN
  IF mp_file_open(name, HIGH(name), options + {Strict}, file) = 0 THEN
    Redirect(current, file)
  ELSE
    Done := FALSE
  END
END Open;

PROCEDURE OpenInputFile(name: ARRAY OF CHAR);
BEGIN
  Open(mp_inout_input, name, ForInput)
END OpenInputFile;

PROCEDURE OpenOutputFile(name: ARRAY OF CHAR);
BEGIN
  Open(mp_inout_output, name, ForOutput)
END OpenOutputFile;

PROCEDURE CloseInput;
BEGIN
  Redirect(mp_inout_input, mp_standard_input)
END CloseInput;

PROCEDURE CloseOutput;
BEGIN
  Redirect(mp_inout_output, mp_standard_output)
END CloseOutput;

END InOut.
