(* A call of an output procedure is never interleaved with another, in a file or on the way to it. *)
MODULE WholeCalls;

FROM Expect IMPORT True, Whole;
FROM InOut IMPORT CloseOutput, Done, OpenInputFile, OpenOutputFile, Read, WriteInt, WriteString;

CONST Writers = 8; Calls = 2000; Width = 50;

VAR writer, i, j: INTEGER; first, ch: CHAR;

PROCEDURE Chatter(writer: INTEGER);
  VAR line: ARRAY [1..Width] OF CHAR; i: INTEGER;
BEGIN
  FOR i := 1 TO Width DO line[i] := CHR(INT("a") + writer) END;
  FOR i := 1 TO Calls DO
    IF ODD(writer) THEN WriteString(line) ELSE WriteInt(writer, Width) END
  END
END Chatter;

BEGIN
  OpenOutputFile("chatter");
  PAR [writer : 1 TO Writers] Chatter(writer) END;
  CloseOutput;
  OpenInputFile("chatter");
  FOR i := 1 TO Writers * Calls DO
    Read(first);
    FOR j := 2 TO Width - 1 DO Read(ch); True(ch = first) END;
    Read(ch); True(Done AND ((ch = first) # (first = " ")))
  END;
  Read(ch); Whole(ORD(Done), 0)
END WholeCalls.
