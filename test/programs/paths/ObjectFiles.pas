(* An object may hold files, also behind an exported type, and make itself from an object within. *)
program objectfiles(output);
type
  journal = object
    path 1:(note, total), copy end;
    type
      tape = entry file of integer;
      maker = object
        path make end;
        var spare: ^journal;
        entry procedure make; begin new(spare); dispose(spare) end;
      end;
    var log: tape; factory: maker;
    entry procedure note(x: integer); begin write(log, x) end;
    entry function total: integer;
    var sum, x: integer;
    begin
      sum := 0; reset(log);
      while not eof(log) do begin read(log, x); sum := sum + x end;
      total := sum
    end;
    entry procedure copy(var target: tape; procedure done(var t: tape));
    begin factory.make; rewrite(target); write(target, 1); done(target) end;
    init; begin rewrite(log) end;
  end;
var round, sum: integer;

procedure once;
var books: array [1..2] of journal; own: tape;
  procedure fill;
  var i: integer;
    process clerk(x: integer); begin books[2].note(x) end;
  begin for i := 1 to 10 do clerk(i) end;
  procedure count(var t: tape); begin sum := sum + 1 end;
begin fill; books[1].copy(own, count); sum := sum + books[2].total end;

begin
  sum := 0;
  for round := 1 to 2000 do once;
  writeln(sum:1)
end.
