IMPLEMENTATION MODULE CharClass;

IMPORT ASCII;

PROCEDURE IsNumeric(ch: CHAR): BOOLEAN;
BEGIN
  RETURN (ch >= "0") AND (ch <= "9")
END IsNumeric;

PROCEDURE IsLetter(ch: CHAR): BOOLEAN;
BEGIN
  RETURN IsUpper(ch) OR IsLower(ch)
END IsLetter;

PROCEDURE IsUpper(ch: CHAR): BOOLEAN;
BEGIN
  RETURN (ch >= "A") AND (ch <= "Z")
END IsUpper;

PROCEDURE IsLower(ch: CHAR): BOOLEAN;
BEGIN
  RETURN (ch >= "a") AND (ch <= "z")
END IsLower;

PROCEDURE IsControl(ch: CHAR): BOOLEAN;
BEGIN
  RETURN (ch < " ") OR (ch = ASCII.del)
END IsControl;

PROCEDURE IsWhiteSpace(ch: CHAR): BOOLEAN;
BEGIN
  RETURN (ch = " ") OR (ch >= ASCII.ht) AND (ch <= ASCII.cr)
END IsWhiteSpace;

END CharClass.
