IMPLEMENTATION MODULE Writer;

FROM Cells IMPORT ArityOf, Block, BlockOf, Cell, Deref, First, NameOf, Nil, NumberOf, PairOf, Tag,
  TagOf, ValueOf;
FROM Texts IMPORT Add, AddChar, Text;
IMPORT Atoms, Heap, Texts, Vectors;

TYPE
  (* What is to be done with a word on the stack. *)
  Task = (
    term,
    operand,   (* A term, in brackets if it is infix or negative. *)
    rest,      (* What follows an element of a list. *)
    name,
    character);

CONST Tasks = ORD(MAX(Task)) + 1;

VAR
  stack: Vectors.Vector;
  depth: LONGCARD; (* How many lists and structures lead to the present task. *)

PROCEDURE Later(task: Task; word: LONGINT);
BEGIN
  Vectors.Push(stack, word);
  Vectors.Push(stack, (depth + 1) * Tasks + ORD(task))
END Later;

PROCEDURE IsInfix(c: Cell): BOOLEAN;
BEGIN
  RETURN (TagOf(c) = structure) AND (ArityOf(First(c)) = 2)
     AND (NameOf(First(c)) >= Atoms.Plus) AND (NameOf(First(c)) <= Atoms.Slashes)
END IsInfix;

PROCEDURE BeginElement(VAR text: Text; before: CHAR; cell: Cell);
BEGIN
  AddChar(text, before);
  Later(rest, PairOf(cell)^.tail);
  Later(term, PairOf(cell)^.head)
END BeginElement;

PROCEDURE BeginStructure(VAR text: Text; c: Cell);
  VAR block: Block; k: CARDINAL;
BEGIN
  block := BlockOf(c);
  IF IsInfix(c) THEN
    Later(operand, block^[2]); Later(name, NameOf(block^[0])); Later(operand, block^[1])
  ELSE
    Atoms.Spell(text, NameOf(block^[0]));
    AddChar(text, "(");
    Later(character, ORD(")"));
    FOR k := ArityOf(block^[0]) TO 2 BY -1 DO
      Later(term, block^[k]);
      Later(character, ORD(","))
    END;
    Later(term, block^[1])
  END
END BeginStructure;

PROCEDURE BeginTerm(VAR text: Text; c: Cell);
BEGIN
  CASE TagOf(c) OF
    integer: Texts.AddNumber(text, ValueOf(c))
  | atom: Atoms.Spell(text, NumberOf(c))
  | reference: AddChar(text, "_")
  | list: BeginElement(text, "[", c)
  | structure: BeginStructure(text, c)
  END
END BeginTerm;

PROCEDURE Step(VAR text: Text);
  VAR entry: LONGCARD; word: LONGINT;
BEGIN
  entry := Vectors.Pop(stack);
  word := Vectors.Pop(stack);
  depth := entry DIV Tasks;
  CASE VAL(Task, entry MOD Tasks) OF
    term:
      BeginTerm(text, Deref(word))
  | operand:
      word := Deref(word);
      IF IsInfix(word) OR (TagOf(word) = integer) AND (word < 0) THEN
        AddChar(text, "("); Later(character, ORD(")"))
      END;
      BeginTerm(text, word)
  | rest:
      word := Deref(word);
      IF word = Nil THEN AddChar(text, "]")
      ELSIF TagOf(word) = list THEN BeginElement(text, ",", word)
      ELSE AddChar(text, "|"); Later(character, ORD("]")); BeginTerm(text, word)
      END
  | name: Atoms.Spell(text, word)
  | character: AddChar(text, CHR(word))
  END
END Step;

(* Whether the whole term was added before the text had grown to the limit. *)
PROCEDURE WriteUpTo(VAR text: Text; c: Cell; limit: CARDINAL): BOOLEAN;
BEGIN
  stack.count := 0; depth := 0;
  BeginTerm(text, Deref(c));
  WHILE (stack.count > 0) AND (text.length < limit) AND (depth <= Heap.Size()) DO Step(text) END;
  RETURN stack.count = 0
END WriteUpTo;

PROCEDURE Write(VAR text: Text; c: Cell): BOOLEAN;
  VAR before: CARDINAL;
BEGIN
  before := text.length;
  IF WriteUpTo(text, c, MAX(CARDINAL)) THEN RETURN TRUE END;
  text.length := before;
  RETURN FALSE
END Write;

PROCEDURE Abridge(VAR text: Text; c: Cell);
  CONST Longest = 1000;
  VAR whole: Text; k: CARDINAL;
BEGIN
  Texts.Init(whole);
  IF NOT WriteUpTo(whole, c, Longest) THEN Add(whole, "...") END;
  FOR k := 1 TO whole.length DO
    IF whole.at^[k - 1] = Texts.LineEnd THEN
      Add(text, "\n")
    ELSE
      AddChar(text, whole.at^[k - 1])
    END
  END;
  Texts.Free(whole)
END Abridge;

PROCEDURE Free;
BEGIN
  Vectors.Free(stack)
END Free;

END Writer.
