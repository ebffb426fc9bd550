IMPLEMENTATION MODULE Running;

FROM SYSTEM IMPORT ADR;
FROM Cells IMPORT ArityOf, Block, Cell, None;
FROM Code IMPORT Address, Instruction;
FROM Goals IMPORT Goal, GoalOf, NodeOf;
FROM Primitives IMPORT Primitive;
IMPORT Builtins, Code, Goals, Memory, Reports, Tree;

PROCEDURE Init;
  VAR k: CARDINAL;
BEGIN
  WITH Code.constants DO
    Memory.Allocate(registers, (VAL(LONGCARD, Code.firstConstant) + count) * SIZE(Cell));
    FOR k := 1 TO count DO registers^[Code.firstConstant + k - 1] := at^[k - 1] END
  END;
  registers^[0] := None
END Init;

PROCEDURE Load(cell: Cell): Address;
  VAR goal: Goal; k: CARDINAL;
BEGIN
  goal := GoalOf(cell);
  node := goal^.node;
  k := Goals.Arity(goal);
  WHILE k > 0 DO registers^[k] := goal^.argument[k]; DEC(k) END;
  RETURN Goals.CodeOf(goal)
END Load;

PROCEDURE Save(code: Address; arity: CARDINAL): Cell;
  VAR cell: Cell; goal: Goal; k: CARDINAL;
BEGIN
  cell := Goals.New(code, arity, node);
  goal := GoalOf(cell);
  FOR k := 1 TO arity DO goal^.argument[k] := registers^[k] END;
  RETURN cell
END Save;

PROCEDURE CopyOperands(VAR i: Instruction; to: Block);
  VAR x: Registers; operands: Block; k: CARDINAL;
BEGIN
  x := registers; operands := ADR(Code.operands.at^[i.operands]); k := i.n;
  WHILE k > 0 DO DEC(k); to^[k] := x^[operands^[k]] END
END CopyOperands;

PROCEDURE NewGoal(VAR i: Instruction; node: Cell): Cell;
  VAR goal: Cell;
BEGIN
  goal := Goals.New(i.label, i.n, node);
  CopyOperands(i, ADR(GoalOf(goal)^.argument));
  RETURN goal
END NewGoal;

PROCEDURE Fail(site: Address);
BEGIN
  IF NodeOf(node)^.inGuard THEN
    Tree.FailGuard(node)
  ELSE
    Reports.CallFailed(site, Save(site, ArityOf(Code.Owner(site))))
  END
END Fail;

PROCEDURE Output(argument, term: Cell; site: Address): BOOLEAN;
BEGIN
  IF Builtins.Run(assign, argument, term, node, site) THEN RETURN TRUE END;
  Fail(site);
  RETURN FALSE
END Output;

PROCEDURE Builtin(primitive: Primitive; a, b: Cell; site: Address): BOOLEAN;
BEGIN
  IF Builtins.Run(primitive, a, b, node, site) THEN RETURN TRUE END;
  IF NodeOf(node)^.inGuard THEN
    Tree.FailGuard(node)
  ELSE
    Reports.BuiltinFailed(site, primitive, a, b)
  END;
  RETURN FALSE
END Builtin;

PROCEDURE Free;
BEGIN
  Memory.Free(registers)
END Free;

END Running.
