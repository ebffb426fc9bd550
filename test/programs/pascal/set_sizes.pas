(* Sets of different sizes combine, compare and assign as if all had 256 members. *)
program setsizes(output);
var tiny: set of 0..7; word: set of 3..60; wide: set of 0..255; high: set of 200..210; i: integer;

procedure show;
var k: integer;
begin
  for k := -1 to 256 do if k in wide then write(k:4);
  writeln
end;

begin
  tiny := [1, 7]; word := [7, 60]; high := [205];
  wide := tiny + word + high; show;
  tiny := wide * [0..7] - word; wide := tiny; show;
  wide := high - tiny + (word - high); show;
  writeln(tiny <= wide + [1], high >= [], tiny = high, tiny * high = [], [] = []);
  i := 255; wide := [i, i - 1..i - 2, 300..2]; wide := wide + [i - 200]; show;
  i := 4; word := []; word := word + [i]; word := word - [i + 100]; wide := word; show
end.
