IMPLEMENTATION MODULE Scanner;

FROM Sources IMPORT Place, Source, text;
FROM Texts IMPORT LineEnd;
IMPORT Atoms, Texts;

TYPE Characters = SET OF CHAR;

CONST
  Digits = Characters{"0".."9"};
  WordCharacters = Characters{"a".."z", "A".."Z", "0".."9", "_"};
  Layout = Characters{" ", 11C..15C};

VAR spelling: Texts.Text;

PROCEDURE Scan(source: Source; VAR position: Place; VAR token: Token);

  PROCEDURE Current(): CHAR;
  BEGIN
    RETURN text.at^[position]
  END Current;

  (* Moves behind the characters, if they come next. *)
  PROCEDURE Skips(symbol: ARRAY OF CHAR): BOOLEAN;
    VAR k: CARDINAL;
  BEGIN
    FOR k := 0 TO LENGTH(symbol) - 1 DO
      IF text.at^[position + k] # symbol[k] THEN RETURN FALSE END
    END;
    INC(position, LENGTH(symbol));
    RETURN TRUE
  END Skips;

  PROCEDURE Flaw(place: Place; description: ARRAY OF CHAR);
  BEGIN
    token.kind := flaw; token.place := place; token.value := Atoms.Named(description)
  END Flaw;

  (* FALSE if a comment has no end. *)
  PROCEDURE SkipLayout(): BOOLEAN;
  BEGIN
    LOOP
      token.place := position;
      IF position = source.end THEN RETURN TRUE
      ELSIF Current() IN Layout THEN INC(position)
      ELSIF Current() = "%" THEN
        WHILE Current() # LineEnd DO INC(position) END
      ELSIF Skips("/*") THEN
        WHILE NOT Skips("*/") DO
          IF position = source.end THEN RETURN FALSE END;
          INC(position)
        END
      ELSE RETURN TRUE
      END
    END
  END SkipLayout;

  PROCEDURE Spelt(kind: Kind);
  BEGIN
    spelling.length := 0;
    Texts.AddPart(spelling, text, token.place, position);
    token.kind := kind; token.value := Atoms.Enter(spelling)
  END Spelt;

  PROCEDURE Word(kind: Kind);
  BEGIN
    WHILE Current() IN WordCharacters DO INC(position) END;
    Spelt(kind)
  END Word;

  PROCEDURE Number;
  BEGIN
    token.kind := number; token.value := 0;
    WHILE Current() IN Digits DO
      IF token.value > TooLarge DIV 10 THEN
        token.value := TooLarge
      ELSE
        token.value := 10 * token.value + VAL(LONGINT, ORD(Current()) - ORD("0"))
      END;
      INC(position)
    END
  END Number;

  PROCEDURE QuotedName;
  BEGIN
    token.kind := name; token.isQuoted := TRUE;
    spelling.length := 0;
    INC(position);
    LOOP
      IF Skips("''") OR Skips("\'") THEN Texts.AddChar(spelling, "'")
      ELSIF Skips("\n") THEN Texts.AddChar(spelling, LineEnd)
      ELSIF Skips("\\") THEN Texts.AddChar(spelling, "\")
      ELSIF Skips("'") THEN EXIT
      ELSIF Skips("\") THEN Flaw(position - 1, "unknown escape; there are \n, \\ and \'")
      ELSIF Current() = LineEnd THEN
        Flaw(token.place, "this quoted name does not end in its line"); EXIT
      ELSE Texts.AddChar(spelling, Current()); INC(position)
      END
    END;
    IF token.kind = name THEN token.value := Atoms.Enter(spelling) END
  END QuotedName;

  PROCEDURE Symbol;
  BEGIN
    IF Skips("<-") OR Skips(":-") THEN token.kind := arrow
    ELSIF Skips("=:=") OR Skips("=\=") OR Skips("=/=") OR Skips("\==") OR Skips("==") OR Skips("=<")
       OR Skips("<=") OR Skips(">=") OR Skips(":=") OR Skips("\=") OR Skips("=") OR Skips("<")
       OR Skips(">") THEN Spelt(relation)
    ELSIF Skips("//") THEN Spelt(slashes)
    ELSE
      INC(position);
      CASE text.at^[position - 1] OF
        "+": Spelt(plus) | "-": Spelt(minus) | "*": Spelt(times) | "/": Spelt(slash)
      | "(": token.kind := open      | ")": token.kind := close
      | "[": token.kind := openList  | "]": token.kind := closeList
      | ",": token.kind := comma     | ".": token.kind := period | ";": token.kind := semicolon
      | ":": token.kind := colon     | "|": token.kind := bar    | "&": token.kind := ampersand
      | "#": token.kind := hash      | "@": token.kind := at
      | "?": token.kind := input     | "^", "!": token.kind := output
      | '"': Flaw(token.place, "there are no strings; a name may stand in single quotes")
      | 0C, 376C, 377C: Flaw(token.place, "this is not text in UTF-8")
      | 200C..375C: Flaw(token.place, "this character may stand only in a quoted name or a comment")
      ELSE Flaw(token.place, "this character is not part of the language")
      END
    END
  END Symbol;

BEGIN
  token.isQuoted := FALSE; token.value := 0;
  IF NOT SkipLayout() THEN Flaw(token.place, "this comment has no end")
  ELSIF position = source.end THEN token.kind := end
  ELSE
    CASE Current() OF
      "a".."z": Word(name)
    | "A".."Z", "_": Word(varName)
    | "0".."9": Number
    | "'": QuotedName
    ELSE Symbol
    END
  END;
  token.after := position
END Scan;

END Scanner.
