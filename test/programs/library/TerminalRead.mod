(* Terminal, StdIO and StrIO read characters and lines, and return at the end of the input. *)
MODULE TerminalRead;

IMPORT StdIO, StrIO;
FROM Expect IMPORT Text, True;
FROM Terminal IMPORT Read, ReadAgain, ReadChar, ReadString;

VAR ch: CHAR; s: ARRAY [0..7] OF CHAR;

BEGIN
  (* The input starts with two of the three bytes of a byte-order mark. *)
  Read(ch); True(ch = 357C); True(ReadChar() = 273C);
  True(ReadChar() = "a"); ReadAgain; StdIO.Read(ch); True(ch = "a");
  True(ReadChar() = 15C);
  ReadString(s); Text(s, "b c");
  ReadString(s); Text(s, "");
  StrIO.ReadString(s); Text(s, "much too");
  ReadString(s); Text(s, "last");
  True(ReadChar() = 0C); ReadAgain; True(ReadChar() = 0C)
END TerminalRead.
