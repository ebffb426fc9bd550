(* A declaration holds for all of its region, and comes before every use. *)
program scopes(output,
  missing, (* ERROR *)
  count, (* ERROR *)
  output); (* ERROR *)
const one = 1;
type
  t = integer;
  early = late; (* ERROR *)
  late = char;
  own = array [1..2] of own; (* ERROR *)
  r = record a: t; t: char end; (* ERROR *)
  twice = record a: char; A: char end; (* ERROR *)
var count: integer;
  Count: char; (* ERROR *)

procedure constants;
const two = one; (* ERROR *)
  one = 2;
begin end;

procedure list(a: t; t: char); begin end; (* ERROR *)
procedure same(a, a: char); begin end; (* ERROR *)

procedure routines;
  procedure first; begin constants end; (* ERROR *)
  procedure constants; begin rewrite(missing) end;
begin end;

procedure ahead(n: integer); forward;
procedure ahead(n: integer); begin end; (* ERROR *)
procedure lost; forward; (* ERROR *)
function kind: char; forward;
procedure kind; begin kind := 'a' end; (* ERROR *)

begin
  cuont := 1; (* ERROR *)
  inc(count); (* ERROR *)
  count := t; (* ERROR *)
  read(count) (* ERROR *)
end.
