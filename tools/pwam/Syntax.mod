IMPLEMENTATION MODULE Syntax;

FROM SYSTEM IMPORT CAST;
FROM Atoms IMPORT Atom;
FROM Sources IMPORT Place;
FROM Vectors IMPORT Vector;
IMPORT Cells, Maps, Memory, Vectors;

VAR
  capacity: CARDINAL;
  lastModule: Module;
  procedures: Maps.Map; (* By the name of the module, and the functor. *)

PROCEDURE Before(argument: Term): Term;
BEGIN
  RETURN items^[argument].first - 1
END Before;

PROCEDURE AddItem(form: Form; value: LONGINT; arity: CARDINAL);
  VAR outside: Term; k: CARDINAL;
BEGIN
  outside := lastItem;
  FOR k := 1 TO arity DO outside := Before(outside) END;
  INC(lastItem);
  Memory.Grow(items, capacity, lastItem + 1, SIZE(Item));
  items^[lastItem].form := form; items^[lastItem].value := value;
  items^[lastItem].arity := arity; items^[lastItem].first := outside + 1
END AddItem;

PROCEDURE Argument(term: Term; n: CARDINAL): Term;
  VAR argument: Term; k: CARDINAL;
BEGIN
  argument := term - 1;
  FOR k := n + 1 TO items^[term].arity DO argument := Before(argument) END;
  RETURN argument
END Argument;

PROCEDURE ListArguments(term: Term; VAR arguments: Vector);
  VAR argument: Term; n: CARDINAL;
BEGIN
  arguments.count := 0;
  Vectors.Extend(arguments, items^[term].arity);
  argument := term - 1;
  FOR n := arguments.count TO 1 BY -1 DO
    arguments.at^[n - 1] := argument;
    argument := Before(argument)
  END
END ListArguments;

PROCEDURE NewGoal(kind: GoalKind; place: Place; from: Term): Goal;
  VAR goal: Goal;
BEGIN
  NEW(goal);
  goal^.kind := kind; goal^.place := place;
  goal^.from := from; goal^.to := lastItem; goal^.term := lastItem;
  goal^.processor := NoTerm; goal^.callee := NIL; goal^.parts := NIL; goal^.next := NIL;
  RETURN goal
END NewGoal;

PROCEDURE NewModule(name: Atom): Module;
  VAR module: Module;
BEGIN
  NEW(module);
  module^.name := name; module^.procedures := NIL; module^.next := NIL;
  IF modules = NIL THEN modules := module ELSE lastModule^.next := module END;
  lastModule := module;
  RETURN module
END NewModule;

PROCEDURE FindModule(name: Atom): Module;
  VAR module: Module;
BEGIN
  module := modules;
  WHILE (module # NIL) AND (module^.name # name) DO module := module^.next END;
  RETURN module
END FindModule;

PROCEDURE Find(module: Module; name: Atom; arity: CARDINAL): Procedure;
BEGIN
  RETURN CAST(Procedure, Maps.Get(procedures, module^.name, Cells.Functor(name, arity)))
END Find;

PROCEDURE Declare(module: Module; name: Atom; arity: CARDINAL): Procedure;
  VAR p: Procedure;
BEGIN
  p := Find(module, name, arity);
  IF p # NIL THEN RETURN p END;
  NEW(p);
  p^.module := module; p^.name := name; p^.arity := arity;
  p^.clauses := NIL; p^.next := NIL;
  p^.hasMode := FALSE; p^.isExported := FALSE; p^.isStarted := FALSE;
  Vectors.Init(p^.outputs);
  IF module^.procedures = NIL THEN
    module^.procedures := p
  ELSE
    module^.lastProcedure^.next := p
  END;
  module^.lastProcedure := p;
  Maps.Put(procedures, module^.name, Cells.Functor(name, arity), CAST(LONGINT, p));
  RETURN p
END Declare;

PROCEDURE ForEachProcedure(visit: Visitor);
  VAR module: Module; procedure: Procedure;
BEGIN
  module := modules;
  WHILE module # NIL DO
    procedure := module^.procedures;
    WHILE procedure # NIL DO visit(procedure); procedure := procedure^.next END;
    module := module^.next
  END
END ForEachProcedure;

PROCEDURE IsOutput(procedure: Procedure; n: CARDINAL): BOOLEAN;
BEGIN
  RETURN (n <= procedure^.outputs.count) AND (procedure^.outputs.at^[n - 1] # 0)
END IsOutput;

END Syntax.
