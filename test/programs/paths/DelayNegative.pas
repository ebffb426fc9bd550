(* A delay may be 0, and a moment past; a negative delay is an error. *)
program negative(output);
var span: integer;
begin
  span := -1;
  delay(0); await(span); writeln(time:1);
  delay(span) (* TRAP range *)
end.
