(* Two processes enter two gates in opposite orders. An ordinary run gets away with it. *)
MODULE TwoGates;
VAR a, b: GATE;
BEGIN
  INIT(a); INIT(b);
  PAR LOCK a DO LOCK b DO END END | LOCK b DO LOCK a DO END END END
END TwoGates.
