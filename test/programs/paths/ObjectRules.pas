(* What may be done with an object, beside what may not. *)
program objectrules(output);
type
  gate = object
    path 1:(pass), peek end;
    var count: integer;
    procedure helper; begin end;
    entry procedure pass; begin helper end;
    entry function peek: integer; begin peek := count end;
  end;
  yard = record size: integer; gates: array [1..2] of gate end;
  link = ^gate;
  stored = file of yard; (* ERROR *)
  varied = record
    fixed: gate;
    case boolean of
      true: (near: link);
      false: (far: yard) (* ERROR *)
  end;
  ring = object
    var next: ^ring;
      inner: ring; (* ERROR *)
      many: array [1..2] of ring; (* ERROR *)
  end;
  ahead = ^last;
  chain = object
    path first, second end;
    var next: ^chain; far: ahead;
    entry procedure first;
    begin
      next^.first;
      next^.second; (* ERROR *)
      far^ := 1 (* ERROR *)
    end;
    entry procedure second; begin end;
  end;
  last = integer;
var a, b: gate; y, z: yard; p, q: link; i: integer;

procedure byname(var g: gate; var r: yard); begin g.pass; r.gates[1].pass end;
procedure byvalue(g: gate); begin end; (* ERROR *)
procedure holding(r: yard); begin end; (* ERROR *)
function made: gate; begin end; (* ERROR *)
procedure apply(procedure action); begin action end;
process runner; begin end;

begin
  p := q;
  a := b; (* ERROR *)
  y.gates := z.gates; (* ERROR *)
  if p = q then i := a.peek;
  if a = b then; (* ERROR *)
  with y do gates[1].pass;
  with a do; (* ERROR *)
  i := a.count; (* ERROR *)
  a.helper; (* ERROR *)
  a.missing; (* ERROR *)
  a.peak; (* ERROR *)
  pass; (* ERROR *)
  a.peek; (* ERROR *)
  i := a.pass; (* ERROR *)
  a.peek := 1; (* ERROR *)
  apply(a.pass); (* ERROR *)
  apply(runner); (* ERROR *)
  i := runner (* ERROR *)
end.
