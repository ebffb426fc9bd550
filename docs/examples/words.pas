program words(input, output);
const longest = 12;
type
  spelling = packed array [1..longest] of char;
  tree = ^node;
  node = record word: spelling; count: integer; left, right: tree end;
var root: tree; word: spelling; i: integer;

procedure enter(var t: tree);
begin
  if t = nil then begin
    new(t);
    t^.word := word; t^.count := 1; t^.left := nil; t^.right := nil
  end
  else if word < t^.word then enter(t^.left)
  else if word > t^.word then enter(t^.right)
  else t^.count := t^.count + 1
end;

procedure list(t: tree);
begin
  if t <> nil then
    with t^ do begin list(left); writeln(word, count:3); list(right) end
end;

begin
  root := nil;
  while not eof do
    if input^ in ['a'..'z'] then begin
      for i := 1 to longest do
        if input^ in ['a'..'z'] then read(word[i]) else word[i] := ' ';
      enter(root)
    end
    else get(input);
  list(root)
end.
