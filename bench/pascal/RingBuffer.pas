(* The ring buffer of the Path Pascal manual, between two producers and two consumers. *)
program ringbuffer(input, output);
const nbuf = 5; pairs = 2;
type
  slot = 0..nbuf;
  ring = object
    path inpointer, outpointer end;
    var inp, outp: slot;
    entry function inpointer: slot;
    begin inp := inp mod nbuf + 1; inpointer := inp end;
    entry function outpointer: slot;
    begin outp := outp mod nbuf + 1; outpointer := outp end;
    init; begin inp := 0; outp := 0 end;
  end;
  buffer = object
    path nbuf:(1:(fill); 1:(empty)) end;
    var cells: array [1..nbuf] of char; nextspot: ring;
    entry procedure fill(c: char);
    begin cells[nextspot.inpointer] := c end;
    entry function empty: char;
    begin empty := cells[nextspot.outpointer] end;
  end;
var
  buf: buffer;
  each: integer;
  sums: array [1..pairs] of integer;

procedure traffic;
var i: integer;
  process producer;
  var n: integer;
  begin
    for n := 1 to each do buf.fill(chr(n mod 8))
  end;
  process consumer(var total: integer);
  var n, sum: integer;
  begin
    sum := 0;
    for n := 1 to each do sum := sum + ord(buf.empty);
    total := sum
  end;
begin
  for i := 1 to pairs do begin producer; consumer(sums[i]) end
end;

begin
  read(each);
  traffic;
  writeln(sums[1] + sums[2]:1)
end.
