IMPLEMENTATION MODULE Strings1;

IMPORT MpStrings;

PROCEDURE EmptyString(VAR s: ARRAY OF CHAR);
BEGIN
  s[0] := 0C
END EmptyString;

PROCEDURE Length(s: ARRAY OF CHAR): CARDINAL;
BEGIN
  RETURN LENGTH(s)
END Length;

PROCEDURE Assign(VAR destination: ARRAY OF CHAR; source: ARRAY OF CHAR);
BEGIN
  MpStrings.Assign(source, destination)
END Assign;

PROCEDURE Append(VAR s: ARRAY OF CHAR; suffix: ARRAY OF CHAR);
BEGIN
  MpStrings.Append(suffix, s)
END Append;

PROCEDURE Insert(part: ARRAY OF CHAR; VAR s: ARRAY OF CHAR; at: CARDINAL);
BEGIN
  MpStrings.Insert(part, s, at)
END Insert;

PROCEDURE Delete(VAR s: ARRAY OF CHAR; at, count: CARDINAL);
BEGIN
  MpStrings.Delete(s, at, count)
END Delete;

PROCEDURE Copy(s: ARRAY OF CHAR; at, count: CARDINAL; VAR result: ARRAY OF CHAR);
BEGIN
  MpStrings.Put(s, at, count, result, 0)
END Copy;

PROCEDURE Concat(left, right: ARRAY OF CHAR; VAR result: ARRAY OF CHAR);
BEGIN
  MpStrings.Assign(left, result);
  MpStrings.Append(right, result)
END Concat;

PROCEDURE CAPS(VAR s: ARRAY OF CHAR);
BEGIN
  MpStrings.Capitalize(s)
END CAPS;

PROCEDURE pos(part, s: ARRAY OF CHAR): CARDINAL;
BEGIN
  RETURN MpStrings.Least(MpStrings.Find(part, s, 0), HIGH(s) + 1)
END pos;

PROCEDURE StrEq(a, b: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN MpStrings.Compare(a, b) = 0
END StrEq;

PROCEDURE compare(a, b: ARRAY OF CHAR): INTEGER;
BEGIN
  RETURN MpStrings.Compare(a, b)
END compare;

END Strings1.
