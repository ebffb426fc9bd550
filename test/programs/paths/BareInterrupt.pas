(* An interrupt process needs its priority and its vector. *)
program bareinterrupt(output);
interrupt process p; begin doio end; (* ERROR *)
begin p end.
