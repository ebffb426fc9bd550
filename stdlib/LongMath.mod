IMPLEMENTATION MODULE LongMath;

IMPORT RealMath;

PROCEDURE sqrt(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.sqrt(x)
END sqrt;

PROCEDURE exp(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.exp(x)
END exp;

PROCEDURE ln(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.ln(x)
END ln;

PROCEDURE power(base, exponent: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.power(base, exponent)
END power;

PROCEDURE sin(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.sin(x)
END sin;

PROCEDURE cos(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.cos(x)
END cos;

PROCEDURE tan(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.tan(x)
END tan;

PROCEDURE arcsin(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.arcsin(x)
END arcsin;

PROCEDURE arccos(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.arccos(x)
END arccos;

PROCEDURE arctan(x: LONGREAL): LONGREAL;
BEGIN
  RETURN RealMath.arctan(x)
END arctan;

PROCEDURE round(x: LONGREAL): INTEGER;
BEGIN
  RETURN RealMath.round(x)
END round;

END LongMath.
