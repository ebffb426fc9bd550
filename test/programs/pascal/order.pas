(* Operands and arguments are evaluated from left to right, structured ones too. *)
program order(output);
type word = packed array [1..2] of char; letters = set of char;
var w: word; s: letters; i: integer; a: array [1..3] of integer; b: packed array [0..1] of integer;

function spoil: integer;
begin
  w := 'zz'; s := []; i := i + 1;
  spoil := 2
end;

procedure show(text: word; members: letters; n: integer);
begin
  writeln(text, 'a' in members, n:2)
end;

begin
  i := 0;
  w := 'ab'; s := ['a']; show(w, s, spoil);
  w := 'cd'; writeln(w:spoil);
  s := ['a']; writeln('a' in s + [chr(spoil)]);
  i := 1; writeln(i + spoil:2, sqr(spoil):2, i:2);
  a[1] := 1; a[2] := 2; a[3] := 3;
  pack(a, spoil, b); unpack(b, a, 1); writeln(a[1]:2, a[2]:2, a[3]:2);
  i := 0; writeln((i <> 0) and (1 div i = 1), (i = 0) or (1 div i = 1))
end.
