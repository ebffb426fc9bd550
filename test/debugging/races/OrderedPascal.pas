{ Each access here is ordered: by a start, an end, a path, the clock or a signal. }
program OrderedPascal(output);
type pair = record a, b: integer end;
var
  x: integer; p: pair;
  slot: object
    path 1:(put; get) end;
    var held: integer;
    entry procedure put(n: integer); begin held := n end;
    entry function get: integer; begin get := held end;
  end;

procedure passing;
var i: integer;
  process producer(given: pair);
  begin given.a := given.a + given.b; slot.put(given.a) end;
  process consumer;
  var k: integer;
  begin for k := 1 to 300 do x := x + slot.get end;
begin
  x := 0; consumer;
  for i := 1 to 300 do begin p.a := 1; p.b := 1; producer(p) end
end;

procedure timing;
  process adder(moment: integer); begin await(moment); x := x + 1 end;
begin adder(3); adder(1); adder(2)
end;

procedure signalling;
  interrupt process listener [priority = 1; vector = 10];
  begin doio; x := x + 1 end;
begin listener; x := x + 1; sendsignal(10)
end;

begin passing; timing; signalling; writeln(x:1)
end.
