(* InOut's input and output go to files and come back; Terminal stays where it is. *)
MODULE InOutFiles;

IMPORT Terminal;
FROM Expect IMPORT True, Whole;
FROM InOut IMPORT CloseInput, CloseOutput, Done, OpenInput, OpenInputFile, OpenOutput,
  OpenOutputFile, ReadInt, WriteInt, WriteLn;

VAR i: INTEGER;

BEGIN
  OpenOutput("txt"); True(Done);
  WriteInt(41, 0); Terminal.WriteString("terminal"); Terminal.WriteLn;
  CloseOutput; True(Done);
  OpenInputFile("numbers.txt"); True(Done);
  ReadInt(i); Whole(i, 41);
  CloseInput;

  OpenOutputFile("numbers.txt"); WriteInt(5, 0); CloseOutput;
  OpenInput("other"); True(Done);
  ReadInt(i); Whole(i, 5);
  OpenInputFile("missing"); True(NOT Done);
  OpenInputFile("."); True(NOT Done);
  CloseInput;

  ReadInt(i); WriteInt(i, 0); WriteLn;
  OpenInput("txt"); True(NOT Done)
END InOutFiles.
