IMPLEMENTATION MODULE Listing;

FROM Cells IMPORT ArityOf, Cell, NameOf, Tag, TagOf;
FROM Code IMPORT Address, Instruction, Opcode, Register, Role;
FROM Primitives IMPORT Function;
FROM Texts IMPORT Add, AddChar, AddNumber, Text;
IMPORT Atoms, Cells, Code, FIO, Primitives, Texts, Writer;

TYPE Layout = ARRAY [0..31] OF CHAR;

VAR text: Text;

(* The name of an instruction, and then its fields, each as a capital letter:

     A B C N  those registers   L  the label       E  the label, if there is one
     P  the primitive           F  the function    R  the role
     O  the operands            M  the moves       S  the n registers from c on *)
PROCEDURE LayoutOf(op: Opcode): Layout;
BEGIN
  CASE op OF
    switch: RETURN "switch A, else L"          | switchList: RETURN "switch_list A, B, C, to L"
  | matchConst: RETURN "match_const A, B, else L" | matchList: RETURN "match_list A, B, C, else L"
  | matchStruct: RETURN "match_struct A, B, S, else L"
  | matchValue: RETURN "match_value A, B, else L"
  | matchAll: RETURN "match_all AO, else L"
  | ifLess: RETURN "compare A < B, else L"     | ifAtMost: RETURN "compare A =< B, else L"
  | ifEqual: RETURN "compare A =:= B, else L"  | ifUnequal: RETURN "compare A =\= B, else L"
  | test: RETURN "test P, else L"
  | matched: RETURN "matched else L"           | commit: RETURN "commitE"
  | otherwise: RETURN "otherwise retry L"      | suspend: RETURN "suspend retry L"
  | plus, minus, arith: RETURN "arith C R FE"
  | putVar: RETURN "put_var S"                 | putList: RETURN "put_list A, B, C"
  | putStruct: RETURN "put_struct A, BO"       | move: RETURN "move M"
  | output: RETURN "output A, B"               | outputVar: RETURN "output_var A"
  | outputList: RETURN "output_list A, B, C"
  | bind: RETURN "bind P"                      | builtin: RETURN "builtin P"
  | spawn: RETURN "spawn LO"                   | execute: RETURN "execute LM"
  | proceed: RETURN "proceed"                  | seq: RETURN "seq LO"
  | choice: RETURN "choice LO"                 | negation: RETURN "negation L"
  | guard: RETURN "guard LO"                   | then: RETURN "then LO"
  | start: RETURN "start A, LO"                | locate: RETURN "locate N, in a guard L"
  END
END LayoutOf;

PROCEDURE AddConstant(constant: Cell);
BEGIN
  IF constant = Code.Anywhere THEN
    Add(text, "anywhere")
  ELSIF TagOf(constant) = functor THEN
    Writer.Abridge(text, Cells.Immediate(atom, NameOf(constant)));
    AddChar(text, "/"); AddNumber(text, ArityOf(constant))
  ELSE
    Writer.Abridge(text, constant)
  END
END AddConstant;

PROCEDURE AddRegister(register: Register);
BEGIN
  IF register >= Code.firstConstant THEN
    AddConstant(Code.constants.at^[register - Code.firstConstant])
  ELSE
    AddChar(text, "X"); AddNumber(text, register)
  END
END AddRegister;

PROCEDURE AddNext(register: Register);
BEGIN
  Add(text, ", "); AddRegister(register)
END AddNext;

PROCEDURE AddProcedure(heading: Instruction);
BEGIN
  AddRegister(heading.a); AddChar(text, "#"); AddRegister(heading.b)
END AddProcedure;

PROCEDURE AddLabel(i: Instruction);
BEGIN
  IF (Code.instructions^[i.label - 1].op = heading) AND (i.op >= spawn) THEN
    AddProcedure(Code.instructions^[i.label - 1])
  ELSE
    AddNumber(text, i.label)
  END
END AddLabel;

PROCEDURE AddPrimitive(i: Instruction);
BEGIN
  CASE Primitives.Arity(i.primitive) OF
    0: Primitives.Spell(text, i.primitive)
  | 1: Primitives.Spell(text, i.primitive); AddChar(text, " "); AddRegister(i.a)
  | 2: AddRegister(i.a); AddChar(text, " "); Primitives.Spell(text, i.primitive);
       AddChar(text, " "); AddRegister(i.b)
  END
END AddPrimitive;

PROCEDURE AddFunction(i: Instruction);
BEGIN
  IF i.function = value THEN AddRegister(i.a); RETURN END;
  Atoms.Spell(text, Primitives.FunctionName(i.function));
  AddChar(text, "("); AddRegister(i.a);
  IF Primitives.FunctionArity(i.function) = 2 THEN AddNext(i.b) END;
  AddChar(text, ")")
END AddFunction;

PROCEDURE AddMove(before: ARRAY OF CHAR; target, source: Register);
BEGIN
  IF target # 0 THEN
    Add(text, before);
    AddRegister(target);
    Add(text, " := ");
    AddRegister(source)
  END
END AddMove;

PROCEDURE AddInstruction(i: Instruction);
  VAR layout: Layout; k, j: CARDINAL;
BEGIN
  layout := LayoutOf(i.op);
  FOR k := 0 TO LENGTH(layout) - 1 DO
    CASE layout[k] OF
      "A": AddRegister(i.a) | "B": AddRegister(i.b) | "C": AddRegister(i.c) | "N": AddRegister(i.n)
    | "L": AddLabel(i)
    | "E": IF i.label # 0 THEN Add(text, ", else "); AddLabel(i) END
    | "O": FOR j := 1 TO i.n DO AddNext(Code.operands.at^[i.operands + j - 1]) END
    | "S": AddRegister(i.c); FOR j := 2 TO i.n DO AddNext(i.c + j - 1) END
    | "P": AddPrimitive(i)
    | "F": AddFunction(i)
    | "R": IF i.role = part THEN Add(text, ":=") ELSE Add(text, "is") END
    | "M": IF i.op = move THEN AddMove("", i.a, i.b) ELSE AddMove(", ", i.a, i.b) END;
           AddMove(", ", i.c, i.d)
    ELSE AddChar(text, layout[k])
    END
  END
END AddInstruction;

PROCEDURE AddAddress(address: Address);
  VAR limit: CARDINAL;
BEGIN
  limit := 100000;
  WHILE (limit > 1) AND (address < limit) DO AddChar(text, " "); limit := limit DIV 10 END;
  AddNumber(text, address); Add(text, "  ")
END AddAddress;

PROCEDURE Print;
  VAR address: Address;
BEGIN
  FOR address := Code.ResumeAddress + 1 TO Code.size - 1 DO
    IF Code.instructions^[address].op = heading THEN
      AddProcedure(Code.instructions^[address]); AddChar(text, ":")
    ELSE
      AddAddress(address); AddInstruction(Code.instructions^[address])
    END;
    AddChar(text, Texts.LineEnd)
  END;
  Texts.Flush(text, FIO.StdOut)
END Print;

END Listing.
