(* A copy of storage that ends within a word is padded with zeros, and leaves its neighbour alone. *)
MODULE PartWords;
FROM SYSTEM IMPORT WORD;
FROM InOut IMPORT Write, WriteCard, WriteLn;
VAR pair: RECORD text: ARRAY [0..100] OF CHAR; neighbour: CHAR END;

PROCEDURE Change(INOUT words: ARRAY OF WORD);
BEGIN
  WriteCard(HIGH(words), 0); WriteCard(CARDINAL(words[HIGH(words)]), 3);
  words[HIGH(words)] := WORD(44434241H);
  pair.neighbour := "N"
END Change;

PROCEDURE PassOn(VAR text: ARRAY OF CHAR);
BEGIN Change(text); Write(text[HIGH(text)]); Write(pair.neighbour); WriteLn
END PassOn;

BEGIN
  pair.text[100] := 7C; pair.neighbour := "O";
  Change(pair.text); Write(pair.text[100]); Write(pair.neighbour); WriteLn;
  pair.neighbour := "O";
  PassOn(pair.text)
END PartWords.
