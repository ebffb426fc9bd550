(* An object sees the activation and the instance around it, also from the heap and as a closure. *)
program objectscopes(output);

procedure twice(procedure action); begin action; action end;

procedure level(depth: integer);
type
  bank = object
    path open, deposit, total end;
    type
      account = object
        path add end;
        var balance: integer;
        entry function add(amount: integer): integer;
        begin balance := balance + amount * depth; add := balance end;
      end;
      handle = entry ^account;
    var sum: integer;
      teller: object
        path count end;
        entry procedure count(amount: integer); begin sum := sum + amount end;
      end;
    procedure tip; begin sum := sum + 1000 end;
    entry function open: handle;
    var made: handle;
    begin new(made); open := made end;
    entry function deposit(h: handle; amount: integer): integer;
    begin teller.count(amount); deposit := h^.add(amount) end;
    entry function total: integer;
    begin twice(tip); total := sum end;
  end;
var north: bank; south: ^bank; a, b: handle;
begin
  new(south);
  a := north.open; b := south^.open;
  write(north.deposit(a, 5):4, south^.deposit(b, 7):4);
  if depth < 2 then level(depth + 1);
  write(north.deposit(a, 1):4, north.total:5, south^.total:5);
  dispose(south)
end;

begin
  level(1);
  writeln
end.
