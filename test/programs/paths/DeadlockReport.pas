(* A deadlock report names each call, its path and what holds it, and then who waits for them. *)
program stuck(output);
const slots = 2;
var
  box: object
    path slots:(put; [get]) end;
    entry process put; begin end;
    entry procedure get; begin end;
  end;
  other: object
    path a; [b] end;
    entry procedure a; begin end;
    entry procedure b; begin end;
  end;
process reader(bedtime: integer);
begin
  delay(bedtime);
  other.b (* TRAP deadlock *)
end;
begin
  box.put; box.put; delay(1);
  box.put;
  reader(1); reader(2); reader(3)
end.
