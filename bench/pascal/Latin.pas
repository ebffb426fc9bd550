(* Counts the reduced Latin squares of order n, up to a limit: sets, nested recursion, a far GOTO. *)
program latin(input, output);
label 9;
const largest = 9;
type index = 1..largest;
var order, limit, found: integer;

procedure search;
var inrow, incolumn: array [index] of set of index; i: index;

  procedure fill(row, column: integer);
  var symbol: index; free: set of index;
  begin
    if row > order then begin
      found := found + 1;
      if found = limit then goto 9
    end
    else if column > order then fill(row + 1, 2)
    else begin
      free := [1..order] - inrow[row] - incolumn[column];
      for symbol := 1 to order do
        if symbol in free then begin
          inrow[row] := inrow[row] + [symbol];
          incolumn[column] := incolumn[column] + [symbol];
          fill(row, column + 1);
          inrow[row] := inrow[row] - [symbol];
          incolumn[column] := incolumn[column] - [symbol]
        end
    end
  end;

begin
  for i := 1 to order do begin inrow[i] := [i]; incolumn[i] := [i] end;
  fill(2, 2)
end;

begin
  found := 0;
  read(order, limit);
  search;
  write('all ');
9: writeln(found:1, ' squares of order ', order:1)
end.
