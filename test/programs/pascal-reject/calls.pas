(* Arguments, of declared and of standard routines. *)
program calls(input, output);
type
  shape = record case round: boolean of true: (radius: integer); false: () end;
  row = array [1..3] of integer;
var
  i: integer; digit: 0..9; b: boolean; x: real; s: shape; p: ^shape; a: row;
  tight: packed record n: integer; inner: row; next: ^integer end;
  small: packed array [1..2] of integer; chars: packed array [1..2] of char;
  numbers: file of integer;

procedure change(var n: integer); begin end;
procedure flip(var b: boolean); begin end;
procedure pair(a, b: integer); begin end;
procedure apart(a: integer; b: integer); begin end;
procedure takes(procedure p(a, b: integer)); begin end;
procedure maps(function f(x: real): real); begin end;
function whole(x: real): integer; begin whole := 0 end;

begin
  change(i); change(s.radius); change(tight.next^); takes(pair);
  change(1); (* ERROR *)
  change((i)); (* ERROR *)
  change(digit); (* ERROR *)
  change(tight.n); (* ERROR *)
  change(tight.inner[1]); (* ERROR *)
  with tight do change(n); (* ERROR *)
  flip(s.round); (* ERROR *)
  pair(1); (* ERROR *)
  pair(1:2, 3); (* ERROR *)
  takes(apart); (* ERROR *)
  takes(change); (* ERROR *)
  takes(1); (* ERROR *)
  maps(whole); (* ERROR *)
  maps(sin); (* ERROR *)
  whole(1); (* ERROR *)
  i := pair(1, 2); (* ERROR *)
  i; (* ERROR *)

  new(p, true); dispose(p, false); pack(a, 1, small); read(digit, x); write(x:1:1, b, chars);
  new(p, true, true); (* ERROR *)
  new(p, 1); (* ERROR *)
  new(p, b); (* ERROR *)
  new(i); (* ERROR *)
  dispose(nil); (* ERROR *)
  pack(a, 1, chars); (* ERROR *)
  unpack(a, small, 1); (* ERROR *)
  i := trunc(i); (* ERROR *)
  x := succ(x); (* ERROR *)
  b := odd(x); (* ERROR *)
  read(b); (* ERROR *)
  read(1); (* ERROR *)
  read(input); (* ERROR *)
  write; (* ERROR *)
  write(p); (* ERROR *)
  write(i:1:1); (* ERROR *)
  write(i:x); (* ERROR *)
  write(numbers, 1:2); (* ERROR *)
  write(numbers, x); (* ERROR *)
  writeln(numbers); (* ERROR *)
  b := eoln(numbers) (* ERROR *)
end.
