program roots(output);
label 9;
var n: integer;

function zero(function f(x: real): real; low, high: real): real;
var middle: real;
begin
  if f(low) * f(high) > 0 then begin
    writeln('none');
    goto 9
  end;
  repeat
    middle := (low + high) / 2;
    if f(low) * f(middle) <= 0 then high := middle else low := middle
  until high - low < 1e-9;
  zero := middle
end;

procedure show(square: integer);
  function excess(x: real): real;
  begin excess := sqr(x) - square end;
begin
  write(square:2, ': ');
  writeln(zero(excess, 0, 10):1:6)
end;

begin
  for n := 2 downto -5 do show(2 * n - 1);
9:
end.
