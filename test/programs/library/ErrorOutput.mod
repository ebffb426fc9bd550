(* What is written to standard error does not overtake standard output. *)
MODULE ErrorOutput;

IMPORT InOut, StdError;
FROM Expect IMPORT Whole;
FROM Pipes IMPORT dup2;

BEGIN
  Whole(dup2(1, 2), 2);
  InOut.WriteString("first ");
  StdError.WriteString("second"); StdError.WriteChar(" ");
  InOut.WriteString("third");
  StdError.WriteLn
END ErrorOutput.
