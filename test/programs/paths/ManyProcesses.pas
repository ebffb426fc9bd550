(* A tree of processes, a flood of them, a deep stack, and a main program that spins. *)
program many(output);
var counter: object
    path 1:(add, sum) end;
    var total: integer;
    entry procedure add; begin total := total + 1 end;
    entry function sum: integer; begin sum := total end;
  end;
  flag: boolean;

function leaves(depth: integer): integer;
var left, right: integer;
  procedure both;
    process branch(var count: integer); begin count := leaves(depth - 1) end;
  begin branch(left); branch(right) end;
begin
  if depth = 0 then leaves := 1 else begin both; leaves := left + right end
end;

procedure flood;
var i: integer;
  process drop; begin counter.add end;
begin for i := 1 to 200000 do drop end;

procedure descend(depth: integer; var reached: integer);
var pad: array [0..99] of integer; i: integer;
begin
  for i := 0 to 99 do pad[i] := depth;
  if depth > 0 then descend(depth - 1, pad[depth mod 100]);
  reached := pad[depth mod 100] + 1
end;

procedure deep;
var reached: integer;
  process diver [2000000]; begin descend(20000, reached); write(reached:6) end;
begin diver end;

process raiser; begin flag := true end;

begin
  write(leaves(12):5);
  flood; write(counter.sum:7);
  deep;
  flag := false; raiser;
  while not flag do;
  writeln
end.
