IMPLEMENTATION MODULE Args;

IMPORT MpStrings;
FROM MpSystem IMPORT mp_argument_count, mp_arguments;

PROCEDURE Narg(): CARDINAL;
BEGIN
  RETURN mp_argument_count
END Narg;

PROCEDURE GetArg(VAR s: ARRAY OF CHAR; n: CARDINAL): BOOLEAN;
BEGIN
  IF n < Narg() THEN MpStrings.Assign(mp_arguments^[n]^, s) ELSE s[0] := 0C END;
  RETURN n < Narg()
END GetArg;

END Args.
