(* The control variable of a FOR needs an instance as any other does. *)
MODULE Main;
IMPORT Lender;
VAR step: PROC;
BEGIN
  step := Lender.Lend();
  step
END Main.
