(* So is one that would abandon a block with an object. *)
program escape(output);
label 1;
procedure leave; begin goto 1 end; (* TRAP GOTO *)
procedure holder;
var it: object end;
begin leave end;
begin
  holder;
1: writeln('not reached')
end.
