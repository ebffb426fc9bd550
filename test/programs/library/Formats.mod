(* FormatString takes any number of values, of any simple type. *)
MODULE Formats;

FROM SYSTEM IMPORT ADDRESS;
FROM Expect IMPORT Text, True;
FROM FormatString IMPORT FormatString;

VAR s: ARRAY [0..63] OF CHAR; four: ARRAY [1..4] OF CHAR; large: LONGCARD;

BEGIN
  FormatString("nothing", s); Text(s, "nothing");
  FormatString("%i|%5i|%-5i|%05i|%1i", s, -1, -2, 3, -4, 567); Text(s, "-1|   -2|3    |-0004|567");
  FormatString("%'03i|%-'.4s|\x04Ab\x4Bz%'", s, 7, "ab"); Text(s, "007|ab..|JbKz%'");
  large := MAX(LONGCARD);
  FormatString("%u %l %c %h", s, large, MIN(LONGINT), MAX(CARDINAL), 255);
  Text(s, "18446744073709551615 -9223372036854775808 4294967295 FF");
  four := "full";
  FormatString("%s%6s|%-3s|%c|%s", s, four, "ab", "", four[1], "x"); Text(s, "full    ab|   |f|x");
  FormatString("%b %6b", s, TRUE, 1 = 2); Text(s, "TRUE  FALSE");
  FormatString("%f %8.2f %x", s, 2.5, -1.0 / 3.0, VAL(ADDRESS, 4096)); Text(s, "2.5    -0.33 1000");
  FormatString("100%% %i %3i %", s, 1); Text(s, "100% 1     %");
  FormatString("<%i>", s); Text(s, "<>");
  FormatString("\n\t\r\\\q\", s);
  True((s[0] = 12C) AND (s[1] = 11C) AND (s[2] = 15C));
  True((s[3] = "\") AND (s[4] = "\") AND (s[5] = "q") AND (s[6] = "\") AND (s[7] = 0C));
  FormatString("%i%99999999999999i", four, 12, 3); Text(four, "12  ");
  s := "self"; FormatString("<%s>", s, s); Text(s, "<self>")
END Formats.
