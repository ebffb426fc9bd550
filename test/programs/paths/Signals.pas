(* Signals are counted while a process claims them, and its waiters are served in arrival order. *)
program signals(output);
procedure round;
var i: integer;
  interrupt process waiter [priority = 3; vector = 40] (name: char; arrival: integer);
  begin delay(arrival); doio; write(time:3, name) end;
begin
  waiter('b', 2); waiter('a', 1); waiter('c', 9);
  delay(3);
  for i := 1 to 4 do begin sendsignal(40); delay(1) end
end;
begin
  sendsignal(40); sendsignal(-1); sendsignal(1000);
  round; round;
  writeln
end.
