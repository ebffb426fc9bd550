IMPLEMENTATION MODULE TermParser;

FROM Atoms IMPORT Atom;
FROM Scanner IMPORT Kind, Token;
FROM Syntax IMPORT AddItem, Form;
FROM Tokens IMPORT Accept, Expect, Next, token;
IMPORT Atoms, Cells, Maps, Memory, Syntax, Tokens, Vectors;

TYPE
  (* What has been opened and needs another term. Operators come last, in rising precedence. *)
  Construct = (whole, brackets, arguments, elements, tail, sum, product, sign);

  Opened = RECORD
    construct: Construct;
    name: Atom;
    count: CARDINAL (* Its terms, with the one that is being read. *)
  END;

VAR
  stack: POINTER TO ARRAY CARDINAL OF Opened;
  depth, capacity: CARDINAL;
  variables: Maps.Map; (* Those of the clause, plus 1, by name. *)

PROCEDURE BeginClause;
BEGIN
  Maps.Free(variables)
END BeginClause;

PROCEDURE AddVariable(name: Atom);
BEGIN
  IF Atoms.Is(name, "_") OR (Maps.Get(variables, name, 0) = Maps.Absent) THEN
    Vectors.Push(Syntax.variableNames, name);
    Maps.Put(variables, name, 0, Syntax.variableNames.count)
  END;
  AddItem(variable, Maps.Get(variables, name, 0) - 1, 0)
END AddVariable;

PROCEDURE AddInteger(n: LONGINT);
BEGIN
  IF (n < Cells.MinInteger) OR (n > Cells.MaxInteger) THEN
    Tokens.Refuse("this integer is outside -2^60 .. 2^60-1")
  END;
  AddItem(integer, n, 0);
  Next;
  IF (token.kind = period) AND (Tokens.Following().kind = number) THEN
    Tokens.Refuse("there are no real numbers")
  END
END AddInteger;

PROCEDURE Open(construct: Construct; name: Atom; count: CARDINAL);
BEGIN
  INC(depth);
  Memory.Grow(stack, capacity, depth + 1, SIZE(Opened));
  stack^[depth].construct := construct; stack^[depth].name := name; stack^[depth].count := count
END Open;

(* Reads up to the end of the next integer, variable or atom, and opens all that comes before it. *)
PROCEDURE ParseOperand;
  VAR atom: Atom;
BEGIN
  LOOP
    CASE token.kind OF
      number: AddInteger(token.value); RETURN
    | varName: AddVariable(token.value); Next; RETURN
    | name:
        atom := token.value; Next;
        IF NOT Accept(open) THEN AddItem(named, atom, 0); RETURN END;
        Open(arguments, atom, 1)
    | minus:
        Next;
        IF token.kind = number THEN AddInteger(-token.value); RETURN END;
        Open(sign, Atoms.Minus, 1)
    | open:
        Next; Open(brackets, 0, 1)
    | openList:
        Next;
        IF Accept(closeList) THEN AddItem(named, Atoms.Brackets, 0); RETURN END;
        Open(elements, 0, 1)
    ELSE
      Tokens.Expected("a term"); AddItem(integer, 0, 0); RETURN
    END
  END
END ParseOperand;

(* The construct that an operator opens; `whole` for any other token. *)
PROCEDURE Level(candidate: Token): Construct;
BEGIN
  CASE candidate.kind OF
    plus, minus: RETURN sum
  | times, slash, slashes: RETURN product
  ELSE IF Tokens.IsWord(candidate, "mod") THEN RETURN product ELSE RETURN whole END
  END
END Level;

PROCEDURE IsOperator(candidate: Token): BOOLEAN;
BEGIN
  RETURN Level(candidate) # whole
END IsOperator;

PROCEDURE CloseList(count: CARDINAL);
  VAR k: CARDINAL;
BEGIN
  FOR k := 2 TO count DO AddItem(pair, 0, 2) END
END CloseList;

(* Behind an operand: closes all that ends here, and tells whether another operand follows. *)
PROCEDURE Continues(): BOOLEAN;
BEGIN
  LOOP
    WITH stack^[depth] DO
      IF (construct >= sum) AND (construct >= Level(token)) THEN
        AddItem(operation, name, count)
      ELSIF IsOperator(token) THEN
        Open(Level(token), token.value, 2); Next;
        RETURN TRUE
      ELSE
        CASE construct OF
          whole: RETURN FALSE
        | brackets: Expect(close, "')'")
        | arguments:
            IF Accept(comma) THEN INC(count); RETURN TRUE END;
            Expect(close, "',' or ')'"); AddItem(named, name, count)
        | elements:
            INC(count);
            IF Accept(comma) THEN RETURN TRUE END;
            IF Accept(bar) THEN construct := tail; RETURN TRUE END;
            Expect(closeList, "',', '|' or ']'");
            AddItem(named, Atoms.Brackets, 0); CloseList(count)
        | tail: Expect(closeList, "']'"); CloseList(count)
        END
      END
    END;
    DEC(depth)
  END
END Continues;

PROCEDURE ParseTerm;
BEGIN
  depth := 0;
  Open(whole, 0, 1);
  REPEAT ParseOperand UNTIL NOT Continues()
END ParseTerm;

PROCEDURE ParseCall(what: ARRAY OF CHAR);
  VAR atom: Atom; arity: CARDINAL;
BEGIN
  IF token.kind = name THEN atom := token.value ELSE atom := 0 END;
  Expect(name, what);
  arity := 0;
  IF Accept(open) THEN
    REPEAT ParseTerm; INC(arity) UNTIL NOT Accept(comma);
    Expect(close, "',' or ')'")
  END;
  AddItem(named, atom, arity)
END ParseCall;

END TermParser.
