(* An exported type has a second name inside its object, and a parameter of a parameter is called
   "object", which means nothing outside its heading. *)
program othernames(output);
type
  store = object
    path put, show end;
    type token = entry record n: integer end; same = token; key = entry integer;
    entry procedure put(var x: same; n: integer); begin x.n := n end;
    entry procedure show(x: token); begin writeln(x.n:1) end;
  end;
var v: store; x: token;

procedure ignore(n: integer); begin end;

procedure make(procedure given(object: integer));
var o: object init; begin writeln('made') end; end;
begin given(0) end;

begin v.put(x, 7); v.show(x); make(ignore) end.
