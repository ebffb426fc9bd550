program printer(output);
const strobe = 10; ready = #64;

interrupt process device [priority = 5; vector = strobe];
var data [#177566]: char; c: char;
begin
  repeat
    doio;
    delay(3); c := data; writeln(time:2, ' ', c);
    sendsignal(ready)
  until c = 'c'
end;

interrupt process driver [priority = 4; vector = ready];
var data [#177566]: char; c: char;
begin
  for c := 'a' to 'c' do begin data := c; sendsignal(strobe); doio end
end;

begin device; driver end.
