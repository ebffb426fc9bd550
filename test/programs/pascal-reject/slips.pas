(* Each slip makes one error, and the rest is still checked. *)
program slips(output);
label 10000; (* ERROR *)
const sum = 1 + 2; (* ERROR *)
  large = 2147483648; (* ERROR *)
var i: integer;
  long_name: char; (* ERROR *)
  broken: array [1..] of char; (* ERROR *)
type late = char; (* ERROR *)

procedure empty(); begin end; (* ERROR *)
procedure open(a: array [1..2] of char); begin a[1] := 'a' end; (* ERROR *)

begin
  i := sum + large; long_name := broken[1]; open(1); empty;
  i = 1; (* ERROR *)
  i := 10div 2; (* ERROR *)
  i := 12ab; (* ERROR *)
  i := #18; (* ERROR *)
  i := 2 * -1; (* ERROR *)
  i := (1 + ; (* ERROR *)
  i := 1 (* ERROR *)
  i := 2;
  if i == 1 then i := 2; (* ERROR *)
  if i < 1 and i < 2 then; (* ERROR *)
  if i = 1 then i := 2;
  else i := 3; (* ERROR *)
  while i > 0 begin i := 0 end; (* ERROR *)
  case i of 1..2: end; (* ERROR *)
  case i of 1: ; else i := 0 end; (* ERROR *)
  whiel i > 0 do; (* ERROR *)
  write(''); (* ERROR *)
  write("text"); (* ERROR *)
  write(1.); (* ERROR *)
  // comment (* ERROR *)
  i := 'a' (* ERROR *)
end.
