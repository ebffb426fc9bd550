{ A path orders only what it holds apart: 'add' has a bound, and 'note' has none. }
program Unguarded(output);
var
  tally: object
    path 1:(add), note end;
    var sum, notes: integer;
    entry procedure add; begin sum := sum + 1 end;
    entry procedure note; begin notes := notes + 1 end; (* RACE *)
    init; begin sum := 0; notes := 0 end;
  end;

process worker;
begin tally.add; tally.note; tally.note end;

begin worker; worker
end.
