(* Writes n random words to a scratch file, and counts them in a tree: text, sets, strings, NEW. *)
program concordance(input, output);
const wordlength = 8;
type
  spelling = packed array [1..wordlength] of char;
  link = ^node;
  node = record key: spelling; count: integer; left, right: link end;
var
  prose: text;
  root, commonest: link;
  words, seed, distinct: integer;

function random(bound: integer): integer;
begin
  seed := 16807 * (seed mod 127773) - 2836 * (seed div 127773);
  if seed < 0 then seed := seed + maxint;
  random := seed div 256 mod bound
end;

procedure compose;
var i, j: integer;
begin
  rewrite(prose);
  for i := 1 to words do begin
    for j := 0 to random(4) do write(prose, chr(ord('a') + random(12)));
    if i mod 12 = 0 then writeln(prose, '.') else write(prose, ', ')
  end;
  writeln(prose)
end;

procedure enter(var tree: link; var key: spelling);
begin
  if tree = nil then begin
    new(tree);
    tree^.key := key; tree^.count := 1; tree^.left := nil; tree^.right := nil
  end
  else if key < tree^.key then enter(tree^.left, key)
  else if key > tree^.key then enter(tree^.right, key)
  else tree^.count := tree^.count + 1
end;

procedure scan;
var key: spelling; used: 0..wordlength; ch: char;
begin
  reset(prose);
  used := 0; key := '        ';
  while not eof(prose) do begin
    read(prose, ch);
    if ch in ['a'..'z', 'A'..'Z'] then begin
      used := used + 1;
      key[used] := ch
    end
    else if used > 0 then begin
      enter(root, key);
      used := 0; key := '        '
    end
  end
end;

procedure survey(tree: link);
begin
  if tree <> nil then begin
    survey(tree^.left);
    distinct := distinct + 1;
    if tree^.count > commonest^.count then commonest := tree;
    survey(tree^.right)
  end
end;

begin
  read(words);
  seed := 1; root := nil; distinct := 0;
  compose;
  scan;
  commonest := root;
  survey(root);
  writeln(distinct:1, ' words, of which ', commonest^.key, 'comes ', commonest^.count:1, ' times')
end.
