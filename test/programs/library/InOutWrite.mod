(* InOut, RealInOut and Terminal pad to a width, never cut, and share one buffer. *)
MODULE InOutWrite;

IMPORT RealInOut, StdIO, StrIO, Terminal;
FROM InOut IMPORT Write, WriteBf, WriteCard, WriteHex, WriteInt, WriteLn, WriteLongCard,
  WriteLongInt, WriteLongReal, WriteOct, WriteReal, WriteString;

VAR full: ARRAY [1..4] OF CHAR;

BEGIN
  full := "full";
  WriteString(full); WriteString(""); Write("|"); full[3] := 0C; WriteString(full); WriteLn;
  WriteInt(0, 0); WriteInt(-12, 5); Write("|"); WriteInt(MIN(INTEGER), 3); WriteLn;
  WriteCard(MAX(CARDINAL), 12); WriteOct(64, 5); WriteHex(48879, 6); WriteLn;
  WriteLongInt(MIN(LONGINT), 0); WriteLongCard(MAX(LONGCARD), 21); WriteLn;
  WriteBf;
  WriteReal(1234.56, 8, 1); WriteReal(1234.56, 6, 0); WriteReal(1234.56, 8, -2);
  WriteLongReal(-0.00125, 10, -3); WriteReal(-0.001, 5, 1); WriteReal(9.999, 6, 2); WriteLn;
  RealInOut.WriteReal(2.5, 0); Write("|"); RealInOut.WriteReal(1.0E30, 0); Write("|");
  RealInOut.WriteReal(-3.14159, 6); Write("|"); RealInOut.WriteReal(0.1, 20); WriteLn;
  Terminal.Write("a"); Terminal.WriteChar("b"); Terminal.WriteString("cd"); Terminal.WriteLn;
  StdIO.Write("e"); StrIO.WriteString("fg"); StrIO.WriteLn
END InOutWrite.
