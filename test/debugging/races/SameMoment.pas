{ The clock orders two moments, and not what happens at one. }
program SameMoment(output);
var x: integer;
process first; begin delay(5); x := 1 end; (* RACE *)
process second; begin delay(2); delay(3); x := 2 end; (* RACE *)
begin first; second
end.
