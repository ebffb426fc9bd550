(* InOut reads words. The input has a byte-order mark, CR LF, blank lines and no last line end. *)
MODULE InOutRead;

IMPORT RealInOut;
FROM Expect IMPORT Near, Text, True, Whole;
FROM InOut IMPORT Done, EOF, EOL, Read, ReadCard, ReadInt, ReadLongInt, ReadLongReal, ReadReal,
  ReadString, termCH;

VAR i: INTEGER; c: CARDINAL; l: LONGINT; r: REAL; lr: LONGREAL; ch: CHAR; s: ARRAY [0..3] OF CHAR;

BEGIN
  ReadInt(i); True(Done); Whole(i, 12); True(termCH = EOL);
  ReadInt(i); Whole(i, MIN(INTEGER)); True(termCH = " ");
  ReadInt(i); True(NOT Done); Whole(i, MIN(INTEGER));   (* 2147483648 *)
  ReadInt(i); True(NOT Done);                           (* 12x *)
  ReadInt(i); True(NOT Done);                           (* - *)
  ReadCard(c); True(Done); Whole(c, MAX(CARDINAL));
  ReadCard(c); True(NOT Done);                          (* -1 *)
  ReadCard(c); True(NOT Done);                          (* 2^64 + 1 *)
  ReadLongInt(l); True(Done); Whole(l, MIN(LONGINT));
  ReadReal(r); Near(r, 12.0);
  ReadLongReal(lr); Near(lr, -0.5);
  RealInOut.ReadReal(r); True(RealInOut.Done); Near(r, 6.02E23);
  RealInOut.ReadReal(r); True(NOT RealInOut.Done); Near(r, 6.02E23);   (* 1E999 *)
  ReadString(s); True(Done); Text(s, "long");
  Read(ch); True(ch = "a"); Read(ch); True(ch = EOL);
  True(NOT EOF());
  ReadInt(i); True(Done); Whole(i, 7); True(termCH = 0C);
  True(EOF());
  ReadString(s); True(NOT Done); Text(s, "");
  Read(ch); True(NOT Done AND (ch = 0C))
END InOutRead.
