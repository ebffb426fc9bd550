IMPLEMENTATION MODULE Primitives;

FROM Atoms IMPORT Atom;
FROM Texts IMPORT Text;
IMPORT Atoms, Texts;

TYPE Spelling = ARRAY [0..7] OF CHAR;

PROCEDURE SpellingOf(primitive: Primitive): Spelling;
BEGIN
  CASE primitive OF
    unify: RETURN "="           | assign: RETURN "<="       | is: RETURN "is"
  | identical: RETURN "=="      | different: RETURN "\=="
  | less: RETURN "<"            | greater: RETURN ">"       | atMost: RETURN "=<"
  | atLeast: RETURN ">="        | equal: RETURN "=:="       | unequal: RETURN "=\="
  | data: RETURN "data"         | ground: RETURN "ground"   | var: RETURN "var"
  | isInteger: RETURN "integer" | isAtom: RETURN "atom"     | isAtomic: RETURN "atomic"
  | write: RETURN "write"       | display: RETURN "display" | not: RETURN "not"
  | true: RETURN "true"         | fail: RETURN "fail"       | nl: RETURN "nl"
  END
END SpellingOf;

PROCEDURE Spell(VAR text: Text; primitive: Primitive);
BEGIN
  Texts.Add(text, SpellingOf(primitive))
END Spell;

PROCEDURE Arity(primitive: Primitive): CARDINAL;
BEGIN
  IF primitive IN Relations THEN RETURN 2 ELSIF primitive < true THEN RETURN 1 ELSE RETURN 0 END
END Arity;

PROCEDURE Find(name: Atom; arity: CARDINAL; VAR found: Primitive): BOOLEAN;
  VAR primitive: Primitive;
BEGIN
  FOR primitive := MIN(Primitive) TO MAX(Primitive) DO
    IF (Arity(primitive) = arity) AND Atoms.Is(name, SpellingOf(primitive)) THEN
      found := primitive;
      RETURN TRUE
    END
  END;
  IF Atoms.Is(name, ":=") THEN found := assign
  ELSIF Atoms.Is(name, "\=") OR Atoms.Is(name, "=/=") THEN found := different
  ELSE RETURN FALSE
  END;
  RETURN arity = 2
END Find;

PROCEDURE FunctionName(function: Function): Atom;
BEGIN
  CASE function OF
    add: RETURN Atoms.Plus       | subtract, negate: RETURN Atoms.Minus
  | multiply: RETURN Atoms.Times | divide: RETURN Atoms.Slash | modulo: RETURN Atoms.Mod
  | minimum: RETURN Atoms.Min    | maximum: RETURN Atoms.Max  | absolute: RETURN Atoms.Abs
  END
END FunctionName;

PROCEDURE FunctionArity(function: Function): CARDINAL;
BEGIN
  IF function < negate THEN RETURN 2 ELSE RETURN 1 END
END FunctionArity;

PROCEDURE FindFunction(name: Atom; arity: CARDINAL; VAR found: Function): BOOLEAN;
  VAR function: Function;
BEGIN
  IF name = Atoms.Slashes THEN name := Atoms.Slash END;
  FOR function := add TO absolute DO
    IF (FunctionName(function) = name) AND (FunctionArity(function) = arity) THEN
      found := function;
      RETURN TRUE
    END
  END;
  RETURN FALSE
END FindFunction;

END Primitives.
