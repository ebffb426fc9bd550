(* BasicIO, ByteIO and MOCKA's TextIO work on the same files. *)
MODULE MockaFiles;

IMPORT BasicIO, ByteIO, TextIO;
FROM SYSTEM IMPORT ADR;
FROM Expect IMPORT Text, True, Whole;

VAR f: TextIO.File; i, count: INTEGER; ch: CHAR; s: ARRAY [0..3] OF CHAR; ok: BOOLEAN;

BEGIN
  TextIO.OpenInput(f, "missing"); True(NOT TextIO.Done() AND TextIO.EOF(f));
  TextIO.GetChar(f, ch); True(NOT TextIO.Done());
  TextIO.PutChar(f, ch); True(NOT TextIO.Done());

  ByteIO.OpenOutput(f, "mixed"); True(BasicIO.DONE AND ByteIO.EOF(f));
  i := -9; s := "abcd";
  ByteIO.PutItem(f, i); ByteIO.PutBytes(f, s, 2); ByteIO.PutByte(f, 15C);
  ByteIO.PutBytes(f, s, 5); True(NOT ByteIO.Done());
  BasicIO.Write(f, ADR(s), 3); TextIO.PutInt(f, 12, 3); TextIO.PutBf(f); True(ByteIO.Done());
  TextIO.Close(f); True(TextIO.Done() AND TextIO.Accessible("mixed", TRUE));

  BasicIO.OpenInput(f, "mixed");
  i := 0; ByteIO.GetItem(f, i); Whole(i, -9);
  s := "...."; ByteIO.GetBytes(f, s, 2); Text(s, "ab..");
  ByteIO.GetByte(f, ch); ByteIO.UndoGetByte(f); ByteIO.GetByte(f, ch); True(ch = 15C);
  TextIO.GetChar(f, ch); TextIO.UndoGetChar(f);
  BasicIO.Read(f, ADR(s), 3, count); Whole(count, 3); Text(s, "abc.");
  True(NOT TextIO.EOF(f)); TextIO.GetInt(f, i); Whole(i, 12); True(TextIO.EOF(f));
  BasicIO.Read(f, ADR(s), 3, count); Whole(count, 0); True(BasicIO.DONE);
  ByteIO.GetByte(f, ch); True(NOT ByteIO.Done());
  ByteIO.Close(f);

  TextIO.Erase("mixed", ok); True(ok AND NOT BasicIO.Accessible("mixed", FALSE));
  BasicIO.Erase("mixed", ok); True(NOT ok);

  TextIO.OpenOutput(f, "-"); TextIO.PutString(f, "standard"); TextIO.PutLn(f); TextIO.Close(f)
END MockaFiles.
