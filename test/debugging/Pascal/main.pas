program Main(output);
type colour = (red, green, blue);
var
  total: integer;
  box: object
    path put; take end;
    var held: integer;
    entry procedure put(n: integer); begin held := n end;
    entry procedure take(var n: integer);
    begin
      n := held (* take *)
    end;
  end;

procedure outer(limit: integer);
var hues: set of colour; digits: set of 0..9; row: array [-1..1] of integer;
  process taker(tag: integer);
  var got: integer;
  begin
    box.take(got); (* taker *)
    total := got + limit (* taken *)
  end;
begin
  hues := [red, blue]; digits := [1, 3..5]; row[-1] := 4; row[0] := 5; row[1] := 6;
  taker(1); taker(2);
  delay(1); box.put(7)
end; (* outer *)

interrupt process listener [priority = 1; vector = 10];
begin
  doio (* doio *)
end;

begin
  total := 1; listener; delay(1);
  sendsignal(10); (* signal *)
  outer(30) (* main *)
end.
