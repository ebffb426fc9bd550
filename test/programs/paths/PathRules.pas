(* A path names each ENTRY routine once, and nothing else; its bounds come from outside. *)
program pathrules(output);
const two = 2; none = 0; letter = 'c';
type
  twice = object
    path a, b;
      a end; (* ERROR *)
    entry procedure a; begin end;
    entry procedure b; begin end;
  end;
  stranger = object
    path a,
      plain, (* ERROR *)
      absent end; (* ERROR *)
    entry procedure a; begin end;
    procedure plain; begin end;
  end;
  bounds = object
    path two:(a),
      none:(b), (* ERROR *)
      letter:(c), (* ERROR *)
      inside:(d), (* ERROR *)
      -1:(e) end; (* ERROR *)
    const inside = 3;
    entry procedure a; begin end;
    entry procedure b; begin end;
    entry procedure c; begin end;
    entry procedure d; begin end;
    entry procedure e; begin end;
  end;
  pathless = object
    entry procedure a; begin end; (* ERROR *)
  end;
  nested = object
    path a, b, c end;
    entry procedure a;
      entry procedure deeper; begin end; (* ERROR *)
    begin end;
    entry procedure b; forward;
    entry process c; forward;
    procedure b; begin end; (* ERROR *)
    entry procedure c; begin end; (* ERROR *)
    init;
      procedure apply(procedure action); begin end;
    begin
      apply(a) (* ERROR *)
    end;
  end;
entry procedure outside; begin end; (* ERROR *)
begin
end.
