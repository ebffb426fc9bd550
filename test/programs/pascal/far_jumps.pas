(* A GOTO out of routines, from within expressions and loops, and through routine parameters. *)
program farjumps(output);
label 1, 2, 3;
var total, i: integer;

function checked(n: integer): real;
begin
  if n = 3 then goto 1;
  checked := n
end;

function harmless(n: integer): real;
begin
  harmless := n
end;

function sum(function term(n: integer): real): real;
var i: integer; partial: real; scratch: text;
begin
  rewrite(scratch);
  partial := 0;
  for i := 1 to 5 do partial := partial + term(i);
  sum := partial
end;

(* Each activation catches only the jumps of its own inner routine. *)
function nest(n: integer; procedure outer): integer;
label 1, 2;
  procedure inner;
  begin
    if odd(n) then goto 1 else goto 2
  end;
begin
  nest := -1;
  if n = 4 then outer
  else if n = 1 then nest := nest(n + 1, inner) + 1000
  else nest := nest(n + 1, outer) + 1000;
  goto 2;
1: nest := n;
2:
end;

procedure never;
begin
  goto 3
end;

begin
  writeln(sum(harmless):5:1);
  total := 7;
  total := trunc(sum(checked));
  writeln('not reached');
1: writeln(total:2, nest(0, never):5);
  total := 0;
  for i := 1 to 3 do
  2: begin
    total := total + i;
    if total mod 4 <> 0 then goto 2
  end;
  writeln(total:3);
3:
end.
