(* Outside its object, a value of an exported type is declared, assigned and passed, and no more. *)
program exportrules(output);
type
  lost = entry integer; (* ERROR *)
  desk = object
    path issue end;
    type
      ticket = entry record number: integer end;
      token = entry 1..9;
      handle = entry ^ticket;
      row = entry array [1..2] of token;
      inner = object end;
      box = entry record it: inner end; (* ERROR *)
    entry function issue(var t: ticket; var h: handle; var r: row): token;
    begin t.number := 1; new(h); h^ := t; r[1] := 2; issue := r[1] + 1 end;
  end;
var d: desk; t, u: ticket; k, l: token; h: handle; r: row; i: integer;
  table: array [token] of integer; (* ERROR *)
function same(x: token): token; begin same := x end;
begin
  k := d.issue(t, h, r);
  u := t; l := same(k);
  i := t.number; (* ERROR *)
  with t do; (* ERROR *)
  k := 1; (* ERROR *)
  i := k; (* ERROR *)
  i := ord(k); (* ERROR *)
  if k = l then; (* ERROR *)
  write(k); (* ERROR *)
  u := h^; (* ERROR *)
  h := nil; (* ERROR *)
  new(h); (* ERROR *)
  k := r[1]; (* ERROR *)
  for k := l to l do (* ERROR *)
end.
