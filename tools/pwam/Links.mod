IMPLEMENTATION MODULE Links;

FROM SYSTEM IMPORT CAST;
FROM Cells IMPORT Cell, Deref, Integer, Nil, None, PairOf, Tag, TagOf, ValueOf;
FROM Heap IMPORT Visitor;
FROM Vectors IMPORT Vector;
IMPORT Hooks, Vectors;

CONST Ids = 100000000H; (* A hook is the link's number times this, plus the id. *)

VAR links, freeNumbers: Vector;

PROCEDURE Numbered(number: CARDINAL): Link;
BEGIN
  RETURN CAST(Link, links.at^[number])
END Numbered;

PROCEDURE Count(): CARDINAL;
BEGIN
  RETURN links.count
END Count;

PROCEDURE New(firstId: Id): Link;
  VAR link: Link;
BEGIN
  NEW(link);
  WITH link^ DO
    IF freeNumbers.count > 0 THEN number := Vectors.Pop(freeNumbers) ELSE number := links.count END;
    Vectors.Extend(links, number + 1);
    links.at^[number] := CAST(LONGINT, link);
    Vectors.Init(terms); Vectors.Init(states); Vectors.Init(freeIds);
    Vectors.Init(toBind); Vectors.Init(toRelease);
    nextId := firstId;
    goal := None; node := None; place := 0; sent := 0;
    isTouched := FALSE; isIdle := FALSE; isClosed := FALSE
  END;
  RETURN link
END New;

PROCEDURE OpenToParent;
BEGIN
  parent := New(1)
END OpenToParent;

PROCEDURE OpenToChild(goal, node: Cell; place: INTEGER);
  VAR link: Link;
BEGIN
  link := New(0);
  link^.goal := goal; link^.node := node; link^.place := place;
  INC(children); INC(busy);
  Touch(link)
END OpenToChild;

PROCEDURE Touch(link: Link);
BEGIN
  IF NOT link^.isTouched AND (link # parent) THEN
    link^.isTouched := TRUE;
    Vectors.Push(touched, link^.number)
  END
END Touch;

PROCEDURE SetIdle(link: Link; isIdle: BOOLEAN);
BEGIN
  IF isIdle = link^.isIdle THEN RETURN END;
  link^.isIdle := isIdle;
  IF isIdle THEN DEC(busy) ELSE INC(busy) END
END SetIdle;

PROCEDURE Close(link: Link);
  VAR id: Id;
BEGIN
  FOR id := link^.terms.count TO 1 BY -1 DO Remove(link, id - 1) END;
  link^.toBind.count := 0; link^.toRelease.count := 0;
  link^.node := None;
  link^.isClosed := TRUE;
  SetIdle(link, TRUE);
  Touch(link)
END Close;

PROCEDURE Dispose(link: Link);
BEGIN
  IF link # parent THEN DEC(children) END;
  WITH link^ DO
    links.at^[number] := CAST(LONGINT, NIL);
    Vectors.Push(freeNumbers, number);
    Vectors.Free(terms); Vectors.Free(states); Vectors.Free(freeIds);
    Vectors.Free(toBind); Vectors.Free(toRelease)
  END;
  DISPOSE(link)
END Dispose;

PROCEDURE Hook(link: Link; id: Id): Cell;
BEGIN
  RETURN Integer(VAL(LONGINT, link^.number) * Ids + VAL(LONGINT, id))
END Hook;

PROCEDURE LinkOf(entry: Cell): Link;
BEGIN
  RETURN Numbered(ValueOf(entry) DIV Ids)
END LinkOf;

PROCEDURE IdOf(entry: Cell): Id;
BEGIN
  RETURN ValueOf(entry) MOD Ids
END IdOf;

PROCEDURE TermOf(link: Link; id: Id): Cell;
BEGIN
  RETURN link^.terms.at^[id]
END TermOf;

PROCEDURE StateOf(link: Link; id: Id): State;
BEGIN
  RETURN VAL(State, link^.states.at^[id])
END StateOf;

PROCEDURE SetState(link: Link; id: Id; state: State);
BEGIN
  link^.states.at^[id] := ORD(state)
END SetState;

PROCEDURE Find(link: Link; variable: Cell; VAR id: Id): BOOLEAN;
  VAR hooks: Cell;
BEGIN
  hooks := Hooks.Of(variable);
  WHILE hooks # Nil DO
    WITH PairOf(hooks)^ DO
      IF (TagOf(head) = integer) AND (LinkOf(head) = link) THEN id := IdOf(head); RETURN TRUE END;
      hooks := tail
    END
  END;
  RETURN FALSE
END Find;

PROCEDURE NewId(link: Link): Id;
BEGIN
  IF link^.freeIds.count > 0 THEN RETURN Vectors.Pop(link^.freeIds) END;
  INC(link^.nextId, 2);
  RETURN link^.nextId - 2
END NewId;

PROCEDURE Enter(link: Link; id: Id; variable: Cell);
BEGIN
  Vectors.Extend(link^.terms, id + 1);
  Vectors.Extend(link^.states, id + 1);
  link^.terms.at^[id] := variable;
  SetState(link, id, open);
  Hooks.Add(variable, Hook(link, id))
END Enter;

PROCEDURE Remove(link: Link; id: Id);
BEGIN
  IF StateOf(link, id) = unused THEN RETURN END;
  IF StateOf(link, id) = open THEN Hooks.Remove(Deref(TermOf(link, id)), Hook(link, id)) END;
  link^.terms.at^[id] := None;
  SetState(link, id, unused);
  IF ODD(id) = ODD(link^.nextId) THEN Vectors.Push(link^.freeIds, id) END
END Remove;

PROCEDURE Bound(entry: Cell);
  VAR link: Link;
BEGIN
  link := LinkOf(entry);
  SetState(link, IdOf(entry), bound);
  Vectors.Push(link^.toBind, IdOf(entry));
  Touch(link)
END Bound;

PROCEDURE Join(entry, variable: Cell);
  VAR link: Link; rival: Id;
BEGIN
  link := LinkOf(entry);
  IF NOT Find(link, variable, rival) THEN
    Hooks.Add(variable, entry)
  ELSIF rival < IdOf(entry) THEN
    Bound(entry)
  ELSE
    Hooks.Add(variable, entry);
    Hooks.Remove(variable, Hook(link, rival));
    Bound(Hook(link, rival))
  END
END Join;

PROCEDURE VisitRoots(visit: Visitor);
  VAR number: CARDINAL; id: Id; link: Link;
BEGIN
  FOR number := 1 TO links.count DO
    link := Numbered(number - 1);
    IF link # NIL THEN
      visit(link^.goal); visit(link^.node);
      FOR id := 1 TO link^.terms.count DO visit(link^.terms.at^[id - 1]) END
    END
  END
END VisitRoots;

PROCEDURE Free;
BEGIN
  Dispose(parent);
  Vectors.Free(links); Vectors.Free(freeNumbers); Vectors.Free(touched)
END Free;

END Links.
