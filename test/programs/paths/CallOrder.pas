(* The instance is found first, then the arguments are copied, and only then does the call wait. *)
program callorder(output);
type
  pair = array [1..2] of integer;
  box = object
    path open; take, give end;
    var held: integer;
    entry procedure open; begin end;
    entry procedure take(p: pair; n: integer); begin writeln(time:2, p[1]:2, n:2) end;
    entry function give: integer;
      process late; begin delay(5); give := 9 end;
    begin give := 1; late end;
  end;
var boxes: array [1..2] of box; p: pair; i: integer;

function next: integer; begin i := i + 1; next := i end;

process meddle;
begin delay(3); p[1] := 0; boxes[1].open end;

process show(p: pair; n: integer); begin delay(1); writeln(time:2, p[1]:2, n:2) end;
function spoil: integer; begin p[1] := 0; spoil := 4 end;

begin
  i := 0; p[1] := 7;
  meddle;
  boxes[next].take(p, next);
  writeln(boxes[2].give:2, time:2);
  p[1] := 6;
  show(p, spoil)
end.
