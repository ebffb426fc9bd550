(* Registers overlap by address, are little-endian, and keep member 16 in bit 0. *)
program registers(input, output);
interrupt process device [priority = 0; vector = 34];
var
  low [#10]: char; high [#11]: char;
  signed [#10]: integer; unsigned [#10]: 0..65535;
  fromzero [#10]: set of 0..15; fromone [#10]: set of 1..16;
begin
  low := chr(1); high := chr(128);
  writeln(signed:7, unsigned:6, fromzero = [0, 15]:5, fromone = [15, 16]:5);
  fromone := [1, 16]; write(signed:2);
  read(signed); writeln(ord(low):4, ord(high):4);
  signed := 32767;
  signed := signed + 1 (* TRAP range *)
end;
begin device end.
