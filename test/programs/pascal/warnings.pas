(* What is an error only when it is executed gets a warning. *)
program warnings(output);
label 1; (* WARNING *)
var
  spare: integer; (* WARNING *)
  digit: 0..9; a: array [1..2] of integer;
begin
1: digit := 9; a[2] := 1;
  if digit < 9 then begin
    digit := 10; (* WARNING *)
    a[3] := 1; (* WARNING *)
    a[1] := 1 div 0 (* WARNING *)
  end;
  writeln(digit:1)
end.
data (* WARNING *)
