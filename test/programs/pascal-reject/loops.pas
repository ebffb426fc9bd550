(* The variable of a FOR is a local one that nothing threatens. *)
program loops(input);
var i, j, threatened: integer; x: real; r: record k: integer end;

procedure change(var n: integer); begin end;

procedure inner(parameter: integer);
begin
  threatened := 1; (* ERROR *)
  for parameter := 1 to 2 do; (* ERROR *)
  for j := 1 to 2 do (* ERROR *)
end;

begin
  for threatened := 1 to 2 do;
  for i := 1 to 2 do begin
    j := i;
    i := 1; (* ERROR *)
    change(i); (* ERROR *)
    read(i); (* ERROR *)
    for i := 1 to 2 do (* ERROR *)
  end;
  i := 1;
  for x := 1 to 2 do; (* ERROR *)
  for i := 'a' to 2 do; (* ERROR *)
  with r do for k := 1 to 2 do (* ERROR *)
end.
