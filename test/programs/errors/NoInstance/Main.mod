(* A procedure value that outlives the only instance of its module cannot use the variables. *)
MODULE Main;
IMPORT Lender;
VAR step: PROC;
BEGIN
  step := Lender.Lend();
  step
END Main.
