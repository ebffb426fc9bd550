(* What the default dialect does not take is refused by name, once. *)
MODULE Refused;
FROM SYSTEM IMPORT NEWPROCESS; (* ERROR *)

VAR
  z: COMPLEX; (* ERROR *)
  n: CARDINAL = 1; (* ERROR *)
  m: CARDINAL = 2;

PROCEDURE Fill(VAR OUT s: ARRAY OF CHAR); (* ERROR *)
BEGIN
  n := n BAND m; (* ERROR *)
  n := 1D (* ERROR *)
EXCEPT (* ERROR *)
  RETRY
END Fill;

BEGIN
  z := CMPLX(1.0, RE(z));
  NEWPROCESS(1, 2, 3, 4);
  Fill("literal") (* ERROR *)
END Refused.
