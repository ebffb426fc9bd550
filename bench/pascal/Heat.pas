(* Heat spreads over a plate for n steps, and a function parameter sums it up: reals and arrays. *)
program heat(input, output);
const last = 201;
type plate = array [0..last, 0..last] of real;
var
  even, uneven: plate;
  steps, step: integer;

procedure start(var p: plate);
var i, j: integer;
begin
  for i := 0 to last do
    for j := 0 to last do
      if i = 0 then p[i, j] := 100 else p[i, j] := 1
end;

procedure relax(var old, fresh: plate);
var i, j: integer;
begin
  for i := 1 to last - 1 do
    for j := 1 to last - 1 do
      fresh[i, j] := (old[i - 1, j] + old[i + 1, j] + old[i, j - 1] + old[i, j + 1]) / 4
end;

function mean(function measure(x: real): real): real;
var i, j: integer; sum: real;
begin
  sum := 0;
  for i := 1 to last - 1 do
    for j := 1 to last - 1 do sum := sum + measure(even[i, j]);
  mean := sum / sqr(last - 1)
end;

procedure report;
var average: real;
  function itself(x: real): real;
  begin itself := x end;
  function deviation(x: real): real;
  begin deviation := sqr(x - average) end;
begin
  average := mean(itself);
  writeln('mean', average:10:4, ', spread', sqrt(mean(deviation)):10:4)
end;

begin
  read(steps);
  start(even);
  start(uneven);
  for step := 1 to steps div 2 do begin
    relax(even, uneven);
    relax(uneven, even)
  end;
  report
end.
