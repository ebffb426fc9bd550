(* Who waits for the processes of an object: its holder, DISPOSE, or the block of its type. *)
program families(output);
type
  sleeper = object
    path sleep end;
    entry process sleep(span: integer); begin delay(span) end;
  end;
  house = object
    path rest end;
    var inmate: sleeper;
    entry procedure rest(span: integer); begin inmate.sleep(span) end;
  end;
  link = ^relay;
  relay = object
    path pass, join end;
    var next: link;
    entry procedure join(other: link); begin next := other end;
    entry process pass(hops: integer);
    begin delay(1); if hops > 0 then next^.pass(hops - 1) end;
  end;

procedure held;
var homes: array [1..2] of record it: house end;
begin homes[2].it.rest(10) end;

procedure allocates;
var far: ^house;
begin new(far); far^.rest(100) end;

procedure declares;
type own = object
    process tick; begin delay(5) end;
    init; begin tick end;
  end;
var far: ^own;
begin new(far) end;

procedure relays;
var a, b: link;
begin
  new(a); new(b); a^.join(b); b^.join(b);
  a^.pass(3);
  dispose(a); write(time:3);
  dispose(b); write(time:3)
end;

procedure backwards;
type
  stage = object
    path run end;
    entry process run(procedure after); begin delay(2); after end;
  end;
  line = array [1..2] of stage;
var stages: ^line;
  procedure last; begin end;
  procedure first; begin stages^[1].run(last) end;
begin
  new(stages);
  stages^[2].run(first);
  dispose(stages); write(time:3)
end;

process last; begin await(111); writeln(time:4) end;

begin
  held; write(time:3);
  allocates; write(time:3);
  declares; write(time:3);
  relays;
  backwards;
  last
end.
