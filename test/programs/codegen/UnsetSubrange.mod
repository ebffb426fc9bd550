(* A subrange variable that was never given a checked value does not vouch for an index. *)
MODULE UnsetSubrange;
TYPE Digit = [0..9];
VAR overlay: RECORD CASE : BOOLEAN OF TRUE: whole: CARDINAL | FALSE: digit: Digit END END;
    table: ARRAY Digit OF INTEGER;
    copy: Digit;
BEGIN
  overlay.whole := 1000000;
  copy := overlay.digit;
  table[copy] := 1 (* TRAP index *)
END UnsetSubrange.
