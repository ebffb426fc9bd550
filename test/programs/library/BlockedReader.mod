(* The prompt is flushed before a read waits, and the waiting reader holds up no writer. *)
MODULE BlockedReader;

IMPORT libc;
FROM SYSTEM IMPORT ADR;
FROM Expect IMPORT Text, True, Whole;
FROM InOut IMPORT ReadInt, WriteBf, WriteString;
FROM Pipes IMPORT Ends, dup2, pipe;

VAR input, output: Ends; answer: INTEGER; seen: ARRAY [0..7] OF CHAR;

BEGIN
  True((pipe(input) = 0) AND (dup2(input.read, 0) = 0));
  True((pipe(output) = 0) AND (dup2(output.write, 1) = 1));
  PAR
    WriteString("n? "); ReadInt(answer)
  | Whole(libc.read(output.read, ADR(seen), SIZE(seen)), 3); Text(seen, "n? ");
    WriteString("more"); WriteBf;
    Whole(libc.read(output.read, ADR(seen), SIZE(seen)), 4); Text(seen, "more");
    seen := "42 "; libc.write(input.write, ADR(seen), 3)
  END;
  Whole(answer, 42)
END BlockedReader.
