(* A GOTO that leaves a process only by way of a call is found when it happens. *)
program escape(output);
label 1;
procedure leave; begin goto 1 end; (* TRAP GOTO *)
process runner; begin leave end;
begin
  runner; delay(1);
1: writeln('not reached')
end.
