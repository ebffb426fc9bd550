(* Compatibility, for operators and assignments. *)
program expressions(output);
const greeting = 'hello';
var
  i: integer; x: real; c: char; b: boolean; f, g: text;
  five: packed array [1..5] of char; loose: array [1..5] of char;
  zero: packed array [0..4] of char;
  r: record count: integer end;
  s: record count: integer end;
  p: ^integer;
  q: ^integer;
  plain: set of char; tight: packed set of char;

function pointer: integer; begin pointer := 1 end;

begin
  x := i; five := greeting; plain := ['a']; tight := ['a'] + tight; p := nil;
  i := x; (* ERROR *)
  i := 1 / 1; (* ERROR *)
  i := x div 2; (* ERROR *)
  five := 'four'; (* ERROR *)
  loose := greeting; (* ERROR *)
  zero := greeting; (* ERROR *)
  c := greeting[1]; (* ERROR *)
  r := s; (* ERROR *)
  p := q; (* ERROR *)
  f := g; (* ERROR *)
  plain := tight; (* ERROR *)
  plain := ['a', 1]; (* ERROR *)
  plain := [x]; (* ERROR *)
  b := p < nil; (* ERROR *)
  b := r = r; (* ERROR *)
  b := plain < plain; (* ERROR *)
  b := i in plain; (* ERROR *)
  b := i and b; (* ERROR *)
  b := not i; (* ERROR *)
  b := five = 'four'; (* ERROR *)
  i := r.cuont; (* ERROR *)
  i := r.other; (* ERROR *)
  i := i^; (* ERROR *)
  c := five[c]; (* ERROR *)
  greeting := five; (* ERROR *)
  pointer := 2; (* ERROR *)
  if i then; (* ERROR *)
  case x of 1: end; (* ERROR *)
  case i of 1, 2: ; 1: end; (* ERROR *)
  case i of 'a': end; (* ERROR *)
  case i of i: end; (* ERROR *)
  with i do (* ERROR *)
end.
