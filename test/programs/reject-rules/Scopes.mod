(* What local modules import and export, and what a declaration may name. *)
MODULE Scopes;

TYPE Colour = (red, green);
  Twice = RECORD
    a: CHAR;
    CASE : BOOLEAN OF TRUE: a: CHAR END (* ERROR *)
  END;

MODULE Inner;
  IMPORT Colour;
  EXPORT QUALIFIED shown,
    absent; (* ERROR *)
  VAR shown, hidden: Colour;
    green: CHAR; (* ERROR *)
BEGIN
  shown := red
END Inner;

PROCEDURE P(a: CHAR);
  VAR a: CHAR; (* ERROR *)
END P;

BEGIN
  Inner.shown := green;
  shown := red; (* ERROR *)
  Inner.hidden := red (* ERROR *)
END Scopes.
