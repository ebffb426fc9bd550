{ A start orders only what came before it, whatever is started later. }
program AfterStart(output);

procedure run;
var x, y: integer;
  process reader; begin y := x end; (* RACE *)
  process idler; begin end;
begin
  x := 0; reader;
  x := 1; (* RACE *)
  idler
end;

begin run
end.
