IMPLEMENTATION MODULE Maps;
(* Open addressing, never more than half full. *)

FROM SYSTEM IMPORT CAST;
FROM Vectors IMPORT Vector;
IMPORT Vectors;

CONST SlotSize = 3; (* The two keys, and the value. *)

(* The slot that has the keys, or else the empty one where they belong. *)
PROCEDURE Find(VAR slots: Vector; a, b: LONGINT): CARDINAL;
  CONST Range = 100000000H; Prime = Range - 5; Golden = 9E3779B1H;
  VAR hash: LONGCARD; slot: CARDINAL;
BEGIN
  hash := (CAST(LONGCARD, a) MOD Prime * 40503 + CAST(LONGCARD, b) MOD Prime) MOD Prime;
  slot := hash * Golden MOD Range * (slots.count DIV SlotSize) DIV Range * SlotSize;
  WHILE (slots.at^[slot + 2] # Absent) AND ((slots.at^[slot] # a) OR (slots.at^[slot + 1] # b)) DO
    slot := (slot + SlotSize) MOD slots.count
  END;
  RETURN slot
END Find;

PROCEDURE Get(VAR map: Map; a, b: LONGINT): LONGINT;
BEGIN
  IF map.slots.count = 0 THEN RETURN Absent END;
  RETURN map.slots.at^[Find(map.slots, a, b) + 2]
END Get;

PROCEDURE Enlarge(VAR map: Map);
  VAR old: Vector; from, to, k: CARDINAL;
BEGIN
  old := map.slots;
  Vectors.Init(map.slots);
  Vectors.Extend(map.slots, 2 * old.count + 8 * SlotSize);
  from := 0;
  WHILE from < old.count DO
    IF old.at^[from + 2] # Absent THEN
      to := Find(map.slots, old.at^[from], old.at^[from + 1]);
      FOR k := 0 TO SlotSize - 1 DO map.slots.at^[to + k] := old.at^[from + k] END
    END;
    INC(from, SlotSize)
  END;
  Vectors.Free(old)
END Enlarge;

PROCEDURE Put(VAR map: Map; a, b, value: LONGINT);
  VAR slot: CARDINAL;
BEGIN
  IF 2 * SlotSize * map.count >= map.slots.count THEN Enlarge(map) END;
  slot := Find(map.slots, a, b);
  WITH map.slots DO
    IF at^[slot + 2] = Absent THEN INC(map.count) END;
    at^[slot] := a; at^[slot + 1] := b; at^[slot + 2] := value
  END
END Put;

PROCEDURE Free(VAR map: Map);
BEGIN
  Vectors.Free(map.slots);
  map.count := 0
END Free;

END Maps.
