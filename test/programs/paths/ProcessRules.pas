(* What a process is given must outlive it, and a GOTO may not leave it. *)
program processrules(output);
label 1;
const nothing = 0;
type pair = record left, right: integer end;
var kept: pair; far: ^pair;

process store(var x: integer); begin x := 1 end;
process run(procedure action); begin action end;
process sized [100]; begin end;
process unsized [nothing]; begin end; (* ERROR *)
process leaver; begin goto 1 end; (* ERROR *)
process hider;
  procedure deeper; begin goto 1 end; (* ERROR *)
begin deeper end;
procedure global; begin end;

procedure start(var given: integer; procedure handed);
var brief: pair;
  process near(var x: integer; procedure action); begin end;
  procedure local; begin end;
begin
  store(kept.left); store(far^.right);
  with kept do store(left);
  with far^ do store(left);
  near(brief.left, local); near(given, handed); run(global);
  store(brief.left); (* ERROR *)
  store(given); (* ERROR *)
  with brief do store(left); (* ERROR *)
  run(local); (* ERROR *)
  run(handed); (* ERROR *)
  goto 1 (* ERROR *)
end;

procedure holder;
var it: object
    path op end;
    entry procedure op; begin goto 1 end; (* ERROR *)
    init; begin goto 1 end; (* ERROR *)
  end;
  procedure inner; begin goto 1 end; (* ERROR *)
begin it.op end;

procedure plain; begin goto 1 end;

begin
1:
end.
