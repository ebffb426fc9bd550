IMPLEMENTATION MODULE Protocol;

FROM Cells IMPORT Cell, None;
FROM Goals IMPORT GoalOf, Kind;
FROM Links IMPORT Id, Link, State;
FROM Packets IMPORT Counter, Counts, Get, Message, Packet, Put, Queue;
FROM Primitives IMPORT Primitive;
IMPORT Builtins, Code, Collector, Interpreter, Links, Packets, Reports, Running, Terms,
  Texts, Transfer, Tree, Turns, Vectors;

VAR
  taken: LONGINT;       (* Start and bind messages from the parent. *)
  idleAfter: LONGINT;   (* The number in our last idle message. *)
  listsGoals: BOOLEAN;  (* The stop message has asked for the suspended goals. *)
  suspended: Texts.Text;
  counts: Counts;       (* Those of the PWAMs below, and the messages to and from our children. *)

PROCEDURE MayRunGoals(): BOOLEAN;
BEGIN
  RETURN (phase = running) AND NOT Reports.hasFailed
END MayRunGoals;

PROCEDURE Count(link: Link);
BEGIN
  IF link # Links.parent THEN INC(counts[messages]) END
END Count;

(* Messages that arrive *)

PROCEDURE TakeStart(packet: Packet);
  VAR goal: Cell;
BEGIN
  goal := Transfer.GetStart(packet, Links.parent);
  Running.Init;
  GoalOf(goal)^.node := Tree.New(root, None, None);
  Turns.Push(goal)
END TakeStart;

(* The consistency test: the variable may have been bound here too, so the two terms are unified. *)
PROCEDURE TakeBinding(packet: Packet; link: Link);
  VAR id: Id; ours, theirs: Cell;
BEGIN
  id := Get(packet);
  IF link^.isClosed OR NOT MayRunGoals() THEN Transfer.SkipTerm(packet); RETURN END;
  theirs := Transfer.GetTerm(packet, link);
  ours := Links.TermOf(link, id);
  IF Links.StateOf(link, id) # told THEN Vectors.Push(link^.toRelease, id); Links.Touch(link) END;
  Links.Remove(link, id);
  IF NOT Terms.Unify(ours, theirs) THEN
    Reports.BuiltinFailed(Reports.NoSite, unify, ours, theirs)
  END
END TakeBinding;

PROCEDURE TakeFailure(packet: Packet);
  VAR site: Code.Address; goal: Texts.Text;
BEGIN
  site := Get(packet);
  Texts.Init(goal);
  Packets.GetText(packet, goal);
  IF MayRunGoals() THEN
    Reports.hasFailed := TRUE; Reports.site := site; Reports.culprit := goal
  ELSE
    Texts.Free(goal)
  END
END TakeFailure;

PROCEDURE TakeStop(packet: Packet);
  VAR number: CARDINAL; child: Link;
BEGIN
  phase := stopping;
  listsGoals := Get(packet) # 0;
  IF listsGoals THEN Reports.ListSuspended(suspended) END;
  FOR number := 1 TO Links.Count() - 1 DO
    child := Links.Numbered(number);
    IF (child # NIL) AND NOT child^.isClosed THEN Links.Close(child) END
  END
END TakeStop;

PROCEDURE TakeLastWord(packet: Packet; child: Link);
  VAR counter: Counter;
BEGIN
  Packets.GetText(packet, suspended);
  FOR counter := MIN(Counter) TO MAX(Counter) DO INC(counts[counter], Get(packet)) END;
  Links.Dispose(child)
END TakeLastWord;

PROCEDURE Apply(packet: Packet);
  VAR link: Link; kind: Message;
BEGIN
  link := Links.Numbered(packet^.link);
  WHILE Packets.Next(packet, kind) DO
    Count(link);
    IF (link = Links.parent) AND ((kind = start) OR (kind = bind)) THEN INC(taken) END;
    CASE kind OF
      start: TakeStart(packet)
    | bind: TakeBinding(packet, link)
    | release: Links.Remove(link, Get(packet))
    | text: Packets.GetText(packet, Builtins.written)
    | idle: IF Get(packet) = link^.sent THEN Links.SetIdle(link, TRUE) END
    | done: IF NOT link^.isClosed THEN Tree.Succeed(link^.node); Links.Close(link) END
    | failed: TakeFailure(packet)
    | stop: TakeStop(packet)
    | stopped: TakeLastWord(packet, link)
    END
  END;
  Packets.Dispose(packet)
END Apply;

(* Messages that leave *)

PROCEDURE Begin(packet: Packet; link: Link; kind: Message);
BEGIN
  Packets.Begin(packet, kind);
  Count(link);
  IF (link # Links.parent) AND ((kind = start) OR (kind = bind)) THEN
    INC(link^.sent);
    Links.SetIdle(link, FALSE)
  END
END Begin;

(* Releases come first, since an id that they free may be used again by a binding. *)
PROCEDURE PutBindings(packet: Packet; link: Link);
  VAR k: CARDINAL; id: Id;
BEGIN
  WITH link^ DO
    FOR k := 1 TO toRelease.count DO
      Begin(packet, link, release);
      Put(packet, toRelease.at^[k - 1])
    END;
    FOR k := 1 TO toBind.count DO
      id := toBind.at^[k - 1];
      IF Links.StateOf(link, id) = bound THEN (* Else the neighbour's binding came first. *)
        Links.SetState(link, id, told);
        Begin(packet, link, bind);
        Put(packet, id);
        Transfer.PutTerm(packet, link, Links.TermOf(link, id))
      END
    END;
    toRelease.count := 0; toBind.count := 0
  END
END PutBindings;

PROCEDURE TellChild(packet: Packet; child: Link);
BEGIN
  child^.isTouched := FALSE;
  IF (child^.goal # None) AND NOT MayRunGoals() THEN
    Links.Dispose(child) (* The run is over before the child has begun. *)
  ELSIF child^.isClosed THEN
    Begin(packet, child, stop);
    Put(packet, ORD(listsGoals))
  ELSIF child^.goal # None THEN
    packet^.place := child^.place;
    Begin(packet, child, start);
    Transfer.PutStart(packet, child, child^.goal);
    child^.goal := None
  ELSIF MayRunGoals() THEN
    PutBindings(packet, child)
  END
END TellChild;

PROCEDURE PutLastWord(packet: Packet);
  VAR counter: Counter;
BEGIN
  INC(counts[pwams]);
  INC(counts[reductions], Interpreter.reductions);
  INC(counts[collections], Collector.collections);
  Packets.Begin(packet, stopped);
  Packets.PutText(packet, suspended);
  Texts.Free(suspended);
  FOR counter := MIN(Counter) TO MAX(Counter) DO Put(packet, counts[counter]) END
END PutLastWord;

PROCEDURE TellParent(packet: Packet; hasWork: BOOLEAN);
BEGIN
  IF Builtins.written.length > 0 THEN
    Packets.Begin(packet, text);
    Packets.PutText(packet, Builtins.written);
    Builtins.written.length := 0
  END;
  IF MayRunGoals() THEN
    PutBindings(packet, Links.parent);
    IF Tree.hasSucceeded THEN
      Packets.Begin(packet, done);
      phase := reported
    ELSIF NOT hasWork AND (Links.busy = 0) AND (idleAfter # taken) THEN
      Packets.Begin(packet, idle);
      Put(packet, taken);
      idleAfter := taken
    END
  ELSIF phase = running THEN
    Packets.Begin(packet, failed);
    Put(packet, Reports.site);
    Packets.PutText(packet, Reports.culprit);
    phase := reported
  ELSIF (phase = stopping) AND (Links.children = 0) THEN
    PutLastWord(packet);
    phase := ended
  END
END TellParent;

PROCEDURE MakePackets(VAR packets: Queue; hasWork: BOOLEAN);
  VAR packet: Packet; k: CARDINAL;

  PROCEDURE Keep;
  BEGIN
    IF packet^.words.count > 0 THEN Packets.Append(packets, packet) ELSE Packets.Dispose(packet) END
  END Keep;

BEGIN
  FOR k := 1 TO Links.touched.count DO
    packet := Packets.New(Links.touched.at^[k - 1]);
    TellChild(packet, Links.Numbered(packet^.link));
    Keep
  END;
  Links.touched.count := 0;
  packet := Packets.New(Links.parent^.number);
  TellParent(packet, hasWork);
  Keep
END MakePackets;

END Protocol.
