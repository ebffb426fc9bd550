IMPLEMENTATION MODULE Atoms;

FROM Packets IMPORT Packet;
FROM Texts IMPORT Text;
IMPORT Maps, Packets, Texts, Vectors;

VAR
  letters: Text;          (* All spellings, one after another. *)
  bounds: Vectors.Vector; (* Atom n lies between bounds n and n + 1. *)
  index: Maps.Map;        (* A hash and a count of collisions give an atom, plus 1. *)

PROCEDURE Length(name: Atom): CARDINAL;
BEGIN
  RETURN bounds.at^[name + 1] - bounds.at^[name]
END Length;

PROCEDURE Matches(name: Atom; VAR spelling: ARRAY OF CHAR; length: CARDINAL): BOOLEAN;
  VAR k, first: CARDINAL;
BEGIN
  IF Length(name) # length THEN RETURN FALSE END;
  first := bounds.at^[name];
  FOR k := 1 TO length DO
    IF letters.at^[first + k - 1] # spelling[k - 1] THEN RETURN FALSE END
  END;
  RETURN TRUE
END Matches;

PROCEDURE Is(name: Atom; spelling: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Matches(name, spelling, LENGTH(spelling))
END Is;

PROCEDURE Intern(VAR spelling: ARRAY OF CHAR; length: CARDINAL): Atom;
  CONST Prime = 1000000000039;
  VAR hash, collisions, entry: LONGINT; k: CARDINAL;
BEGIN
  hash := 0;
  FOR k := 1 TO length DO hash := (hash * 257 + VAL(LONGINT, spelling[k - 1])) MOD Prime END;
  collisions := 0;
  LOOP
    entry := Maps.Get(index, hash, collisions);
    IF entry = Maps.Absent THEN EXIT END;
    IF Matches(entry - 1, spelling, length) THEN RETURN entry - 1 END;
    INC(collisions)
  END;
  Maps.Put(index, hash, collisions, bounds.count);
  FOR k := 1 TO length DO Texts.AddChar(letters, spelling[k - 1]) END;
  Vectors.Push(bounds, letters.length);
  RETURN bounds.count - 2
END Intern;

PROCEDURE EnterKnownNames;
  PROCEDURE Know(name: Atom; spelling: ARRAY OF CHAR);
  BEGIN
    IF Intern(spelling, LENGTH(spelling)) # name THEN HALT END
  END Know;
BEGIN
  Vectors.Push(bounds, 0);
  Know(Brackets, "[]");
  Know(Plus, "+"); Know(Minus, "-"); Know(Times, "*"); Know(Slash, "/"); Know(Slashes, "//");
  Know(Mod, "mod"); Know(Abs, "abs"); Know(Min, "min"); Know(Max, "max")
END EnterKnownNames;

PROCEDURE Named(spelling: ARRAY OF CHAR): Atom;
BEGIN
  IF bounds.count = 0 THEN EnterKnownNames END;
  RETURN Intern(spelling, LENGTH(spelling))
END Named;

PROCEDURE Enter(spelling: Text): Atom;
BEGIN
  IF spelling.length = 0 THEN RETURN Named("") END;
  IF bounds.count = 0 THEN EnterKnownNames END;
  RETURN Intern(spelling.at^, spelling.length)
END Enter;

PROCEDURE Spell(VAR text: Text; name: Atom);
BEGIN
  Texts.AddPart(text, letters, bounds.at^[name], bounds.at^[name + 1])
END Spell;

PROCEDURE Pack(packet: Packet);
BEGIN
  Packets.PutText(packet, letters);
  Packets.PutVector(packet, bounds)
END Pack;

PROCEDURE Unpack(packet: Packet);
BEGIN
  Packets.GetText(packet, letters);
  Packets.GetVector(packet, bounds)
END Unpack;

PROCEDURE Free;
BEGIN
  Texts.Free(letters); Vectors.Free(bounds); Maps.Free(index)
END Free;

END Atoms.
