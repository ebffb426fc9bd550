IMPLEMENTATION MODULE StrLib;

FROM CharClass IMPORT IsWhiteSpace;
FROM MpStrings IMPORT Append, Assign, Compare, Find, Nowhere, Put;

PROCEDURE StrLen(s: ARRAY OF CHAR): CARDINAL;
BEGIN
  RETURN LENGTH(s)
END StrLen;

PROCEDURE StrCopy(source: ARRAY OF CHAR; VAR destination: ARRAY OF CHAR);
BEGIN
  Assign(source, destination)
END StrCopy;

PROCEDURE StrConCat(first, second: ARRAY OF CHAR; VAR destination: ARRAY OF CHAR);
BEGIN
  Assign(first, destination);
  Append(second, destination)
END StrConCat;

PROCEDURE StrRemoveWhitePrefix(source: ARRAY OF CHAR; VAR destination: ARRAY OF CHAR);
  VAR from: CARDINAL;
BEGIN
  from := 0;
  WHILE (from <= HIGH(source)) AND IsWhiteSpace(source[from]) DO INC(from) END;
  Put(source, from, MAX(CARDINAL), destination, 0)
END StrRemoveWhitePrefix;

PROCEDURE StrEqual(a, b: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Compare(a, b) = 0
END StrEqual;

PROCEDURE StrLess(a, b: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Compare(a, b) < 0
END StrLess;

PROCEDURE IsSubString(s, part: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Find(part, s, 0) # Nowhere
END IsSubString;

END StrLib.
