(* Reals round to nearest with ties away from zero; an exponent has three digits. *)
program formats(output);
begin
  writeln(0.125:1:2, 0.375:6:2, -0.125:6:2, 2.25:4:1, 2.675:5:2, -0.001:5:2, 9.996:6:2);
  writeln(1125899906842624.25:1:1, 0.5:6:3, 1e20:25:1);
  writeln(1.25:9, -1.25:1, 9.96:9, 0.0:10, 1e-300:11, 1.5:26);
  writeln(1.0, 4.9406564584124654e-324);
  writeln(true:1, false:7, 'abc':2, 'abc':4, 'x':2, -maxint - 1:1, 7:70);
  writeln(round(0.5):2, round(-0.5):3, round(0.49999999999999994):2, round(2.5):2, trunc(-2.9):3)
end.
