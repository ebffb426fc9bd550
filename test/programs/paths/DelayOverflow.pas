(* The clock reaches MAXINT, and no further. *)
program toolate(output);
process sleeper;
begin
  delay(maxint - 1); delay(1); writeln(time:1);
  delay(1) (* TRAP overflow *)
end;
begin
  sleeper
end.
