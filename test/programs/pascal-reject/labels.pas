(* A GOTO may leave statements, but not enter them. *)
program labels;
label 1, 2, 3, 4,
  5, (* ERROR *)
  001; (* ERROR *)
var b: boolean;

procedure leave;
begin
  goto 1;
  goto 2; (* ERROR *)
  3: (* ERROR *)
end;

begin
1: goto 2; (* ERROR *)
  begin 2: goto 1; goto 2 end;
  if b then 3: goto 3
  else goto 3; (* ERROR *)
  repeat goto 4; 4: until b;
  goto 4; (* ERROR *)
  goto 6; (* ERROR *)
1: (* ERROR *)
end.
