(* Processes that are due together go by priority, and then in the order they went to sleep. *)
program priorities(output);
process outer(c: char; bedtime: integer); begin await(bedtime); await(10); write(c) end;
interrupt process low [priority = 1; vector = 10]; begin await(5); await(10); write('l') end;
interrupt process high [priority = 6; vector = 12]; begin await(6); await(10); write('h') end;
procedure nest;
  process inner; begin await(1); await(10); write('i') end;
begin inner; await(7); await(10); write('m') end;
begin
  outer('b', 3); outer('a', 2); low; high;
  nest;
  delay(1); writeln
end.
