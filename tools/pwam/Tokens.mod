IMPLEMENTATION MODULE Tokens;

FROM Scanner IMPORT Kind, Token;
FROM Sources IMPORT Place, Source;
IMPORT Atoms, Memory, Scanner, Sources, Texts, Vectors;

VAR
  tokens: POINTER TO ARRAY CARDINAL OF Token; (* All of the source; the last is its end. *)
  count, capacity: CARDINAL;
  index: CARDINAL;

PROCEDURE Open(source: Source);
  VAR position: Place; brackets: Vectors.Vector;
BEGIN
  Vectors.Init(brackets);
  position := source.first;
  count := 0;
  REPEAT
    Scanner.Scan(source, position, token);
    Memory.Grow(tokens, capacity, count + 1, SIZE(Token));
    tokens^[count] := token;
    (* The value of a "(" becomes the index of the token behind its ")". *)
    IF token.kind = open THEN
      Vectors.Push(brackets, count);
      tokens^[count].value := count
    ELSIF (token.kind = close) AND (brackets.count > 0) THEN
      tokens^[Vectors.Pop(brackets)].value := count + 1
    END;
    INC(count)
  UNTIL token.kind = end;
  Vectors.Free(brackets);
  (* An error at the end is shown behind the last token, and not in some empty line. *)
  IF count > 1 THEN tokens^[count - 1].place := tokens^[count - 2].after END;
  index := 0; isLost := FALSE;
  token := tokens^[0]
END Open;

PROCEDURE Next;
BEGIN
  IF token.kind # end THEN INC(index); token := tokens^[index] END
END Next;

PROCEDURE Following(): Token;
BEGIN
  IF token.kind = end THEN RETURN token ELSE RETURN tokens^[index + 1] END
END Following;

PROCEDURE AfterBracket(): Token;
BEGIN
  RETURN tokens^[token.value]
END AfterBracket;

PROCEDURE IsWord(candidate: Token; word: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN (candidate.kind = name) AND NOT candidate.isQuoted AND Atoms.Is(candidate.value, word)
END IsWord;

PROCEDURE Accept(kind: Kind): BOOLEAN;
BEGIN
  IF token.kind # kind THEN RETURN FALSE END;
  Next;
  RETURN TRUE
END Accept;

PROCEDURE Expect(kind: Kind; what: ARRAY OF CHAR);
BEGIN
  IF NOT Accept(kind) THEN Expected(what) END
END Expect;

PROCEDURE Refuse(message: ARRAY OF CHAR);
BEGIN
  IF isLost THEN RETURN END;
  Sources.Error(token.place, message);
  isLost := TRUE; isBroken := TRUE;
  token.kind := end
END Refuse;

PROCEDURE Quoted(): Atoms.Atom;
  CONST Longest = 40;
  VAR text: Texts.Text; atom: Atoms.Atom;
BEGIN
  IF token.kind = end THEN RETURN Atoms.Named("the end of the text") END;
  IF token.after - token.place > Longest THEN RETURN Atoms.Named("a long name or number") END;
  Texts.Init(text);
  IF NOT token.isQuoted THEN Texts.AddChar(text, "'") END;
  Texts.AddPart(text, Sources.text, token.place, token.after);
  IF NOT token.isQuoted THEN Texts.AddChar(text, "'") END;
  atom := Atoms.Enter(text);
  Texts.Free(text);
  RETURN atom
END Quoted;

PROCEDURE Expected(what: ARRAY OF CHAR);
  VAR found: Atoms.Atom;
BEGIN
  IF isLost THEN RETURN END;
  IF token.kind = flaw THEN
    Refuse("$"); Sources.Fill(token.value)
  ELSE
    found := Quoted();
    Refuse("expected $, found $"); Sources.Fill(Atoms.Named(what)); Sources.Fill(found)
  END
END Expected;

PROCEDURE Recover;
  VAR wasPeriod: BOOLEAN;
BEGIN
  isLost := FALSE;
  token := tokens^[index];
  (* The full stop of a would-be real number ends nothing. *)
  REPEAT
    wasPeriod := token.kind = period;
    Next
  UNTIL (token.kind = end) OR wasPeriod AND (token.kind # number)
END Recover;

END Tokens.
