(* The limits of priorities, vectors, DOIO and device registers. *)
program interruptrules(output);
type bits = set of 1..16; wide = set of 0..16;
var stray [#100]: char; (* ERROR *)

procedure change(var c: char); begin end;

interrupt process high [priority = 8; vector = 10]; begin end; (* ERROR *)
interrupt process killer [priority = 0; vector = 9]; begin end; (* ERROR *)
interrupt process beyond [priority = 7; vector = 65]; begin end; (* ERROR *)

interrupt process driver [priority = 7; vector = 64];
var
  data [65535]: char;
  status [#177564]: bits;
  low [0]: set of 0..15;
  count [2]: integer;
  outside [65536]: char; (* ERROR *)
  skew [3]: integer; (* ERROR *)
  both [4]: wide; (* ERROR *)
  ratio [6]: real; (* ERROR *)
  flag [8]: boolean; (* ERROR *)
  procedure wait;
  var inner [10]: char; (* ERROR *)
  begin doio end;
  process child; begin doio end; (* ERROR *)
begin
  wait;
  status := status + [16]; low := [0]; count := count + 1; data := 'x';
  change(data); (* ERROR *)
  for count := 1 to 2 do; (* ERROR *)
  doio (* ERROR *)
end;

begin
  doio (* ERROR *)
end.
