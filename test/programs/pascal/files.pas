(* Scratch files: buffer variables, typed components, files within variables, and their ends. *)
program files(output, unnamed);
type
  point = record x, y: integer end;
  nothing = record end;
  holder = record
    case istext: boolean of
      true: (lines: text);
      false: (number: real)
  end;
var
  unnamed, t: text;
  points: file of point;
  digits: file of 0..9;
  blanks: file of nothing;
  many: array [1..3000] of file of char;
  h: ^holder;
  p: point; n: nothing; i, sum: integer; x: real; c: char;

procedure show(var f: text);
begin
  reset(f);
  while not eof(f) do begin
    if eoln(f) then write('<', f^, '>') else write(f^);
    get(f)
  end;
  writeln
end;

function depth(n: integer): integer;
var own: array [boolean] of record f: file of integer end; m: integer;
begin
  rewrite(own[odd(n)].f);
  write(own[odd(n)].f, n);
  if n > 0 then m := depth(n - 1) else m := 0;
  reset(own[odd(n)].f);
  depth := m + own[odd(n)].f^
end;

function counted: integer;
begin
  sum := sum + 1;
  counted := 1
end;

begin
  rewrite(unnamed); writeln(eof(unnamed)); show(unnamed);
  rewrite(t); write(t, 'ab'); writeln(t); writeln(t); t^ := 'c'; put(t); show(t); show(t);
  rewrite(t); write(t, 'x'); page(t); page(t); reset(t);
  while not eof(t) do begin read(t, c); write(ord(c):3) end;
  writeln;

  rewrite(points);
  with points^ do begin x := 1; y := 2 end;
  put(points);
  p.x := 3; p.y := 4; write(points, p, p);
  reset(points);
  write(points^.y:2); get(points); read(points, p); write(p.x:2, eof(points):6);
  get(points); writeln(eof(points));

  rewrite(digits); write(digits, 7, 8); reset(digits); read(digits, x, i); writeln(x:4:1, i:2);
  rewrite(blanks); write(blanks, n, n); reset(blanks);
  i := 0;
  while not eof(blanks) do begin get(blanks); i := i + 1 end;
  writeln(i:2);

  for i := 1 to 3000 do begin rewrite(many[i]); write(many[i], chr(i mod 256)) end;
  sum := 0;
  write(many[counted], 'a', 'b');
  reset(many[2999]);
  writeln(sum:2, ord(many[2999]^):4, depth(100):6);

  new(h);
  h^.istext := false; h^.number := 1.5;
  h^.istext := true; rewrite(h^.lines); write(h^.lines, 'heap'); show(h^.lines);
  h^.istext := false; h^.number := 2.5;
  dispose(h)
end.
