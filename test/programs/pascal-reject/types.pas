(* The types that a program may not define. *)
program types;
const half = 0.5; letter = 'a';
  negative = -letter; (* ERROR *)
type
  colour = (red, green, blue);
  down = 2..1; (* ERROR *)
  reals = half..1; (* ERROR *)
  mixed = 1..letter; (* ERROR *)
  byreal = array [real] of char; (* ERROR *)
  huge = array [integer, integer] of char; (* ERROR *)
  bytes = set of 0..255;
  wide = set of 0..256; (* ERROR *)
  signed = set of -1..1; (* ERROR *)
  nested = file of text; (* ERROR *)
  inside = file of record f: text end; (* ERROR *)
  dangling = ^nowhere; (* ERROR *)
  warm = red..green;
  whole = record case colour of red, green: (); blue: (n: integer) end;
  partial = record case colour of red, green: () end; (* ERROR *)
  double = record case boolean of true: (); false, true: () end; (* ERROR *)
  beyond = record case warm of red, green, blue: () end; (* ERROR *)
  foreign = record case boolean of 0, 1: () end; (* ERROR *)
  realtag = record case real of 1: () end; (* ERROR *)
  clash = record case n: boolean of true: (n: char); false: () end; (* ERROR *)

function structured: whole; begin structured := structured end; (* ERROR *)
function untyped; begin untyped := 1 end; (* ERROR *)
function silent: integer; begin end; (* ERROR *)
procedure copied(f: text); begin end; (* ERROR *)

begin
end.
