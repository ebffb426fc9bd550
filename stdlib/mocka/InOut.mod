IMPLEMENTATION MODULE InOut;

IMPORT TextIO;

CONST Input = 0; Output = 1;

PROCEDURE Read(VAR ch: CHAR);
BEGIN
  TextIO.GetChar(Input, ch)
END Read;

PROCEDURE ReadString(VAR s: ARRAY OF CHAR);
BEGIN
  TextIO.GetString(Input, s)
END ReadString;

PROCEDURE ReadInt(VAR x: INTEGER);
BEGIN
  TextIO.GetInt(Input, x)
END ReadInt;

PROCEDURE ReadCard(VAR x: CARDINAL);
BEGIN
  TextIO.GetCard(Input, x)
END ReadCard;

PROCEDURE ReadReal(VAR x: REAL);
BEGIN
  TextIO.GetReal(Input, x)
END ReadReal;

PROCEDURE ReadLongReal(VAR x: LONGREAL);
BEGIN
  TextIO.GetLongReal(Input, x)
END ReadLongReal;

PROCEDURE Write(ch: CHAR);
BEGIN
  TextIO.PutChar(Output, ch)
END Write;

PROCEDURE WriteString(s: ARRAY OF CHAR);
BEGIN
  TextIO.PutString(Output, s)
END WriteString;

PROCEDURE WriteLn;
BEGIN
  TextIO.PutLn(Output)
END WriteLn;

PROCEDURE WriteInt(x: LONGINT; width: CARDINAL);
BEGIN
  TextIO.PutInt(Output, x, width)
END WriteInt;

PROCEDURE WriteCard(x: LONGCARD; width: CARDINAL);
BEGIN
  TextIO.PutCard(Output, x, width)
END WriteCard;

PROCEDURE WriteOct(x: LONGCARD; width: CARDINAL);
BEGIN
  TextIO.PutOct(Output, x, width)
END WriteOct;

PROCEDURE WriteHex(x: LONGCARD; width: CARDINAL);
BEGIN
  TextIO.PutHex(Output, x, width)
END WriteHex;

PROCEDURE WriteReal(x: REAL; width: CARDINAL; places: INTEGER);
BEGIN
  TextIO.PutReal(Output, x, width, places)
END WriteReal;

PROCEDURE WriteLongReal(x: LONGREAL; width: CARDINAL; places: INTEGER);
BEGIN
  TextIO.PutLongReal(Output, x, width, places)
END WriteLongReal;

PROCEDURE WriteBf;
BEGIN
  TextIO.PutBf(Output)
END WriteBf;

PROCEDURE Done(): BOOLEAN;
BEGIN
  RETURN TextIO.Done()
END Done;

PROCEDURE EOF(): BOOLEAN;
BEGIN
  RETURN TextIO.EOF(Input)
END EOF;

END InOut.
