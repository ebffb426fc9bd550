program mailbox(output);
const size = 2;
type
  buffer = object
    path size:(1:(put); 1:(take)) end;
    var slots: array [1..size] of integer; head, tail: integer;
    entry procedure put(x: integer);
    begin tail := tail mod size + 1; slots[tail] := x end;
    entry function take: integer;
    begin head := head mod size + 1; take := slots[head] end;
    init; begin head := 0; tail := 0 end;
  end;
var box: buffer; i: integer;

process squares(count: integer);
var n: integer;
begin for n := 1 to count do box.put(n * n) end;

begin
  squares(5);
  for i := 1 to 5 do write(box.take:3);
  writeln
end.
