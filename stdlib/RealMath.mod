IMPLEMENTATION MODULE RealMath;

IMPORT MpMath;

PROCEDURE sqrt(x: REAL): REAL;
BEGIN
  RETURN MpMath.sqrt(x)
END sqrt;

PROCEDURE exp(x: REAL): REAL;
BEGIN
  RETURN MpMath.exp(x)
END exp;

PROCEDURE ln(x: REAL): REAL;
BEGIN
  RETURN MpMath.log(x)
END ln;

PROCEDURE power(base, exponent: REAL): REAL;
BEGIN
  RETURN MpMath.pow(base, exponent)
END power;

PROCEDURE sin(x: REAL): REAL;
BEGIN
  RETURN MpMath.sin(x)
END sin;

PROCEDURE cos(x: REAL): REAL;
BEGIN
  RETURN MpMath.cos(x)
END cos;

PROCEDURE tan(x: REAL): REAL;
BEGIN
  RETURN MpMath.tan(x)
END tan;

PROCEDURE arcsin(x: REAL): REAL;
BEGIN
  RETURN MpMath.asin(x)
END arcsin;

PROCEDURE arccos(x: REAL): REAL;
BEGIN
  RETURN MpMath.acos(x)
END arccos;

PROCEDURE arctan(x: REAL): REAL;
BEGIN
  RETURN MpMath.atan(x)
END arctan;

PROCEDURE round(x: REAL): INTEGER;
BEGIN
  RETURN VAL(INTEGER, MpMath.round(x))
END round;

END RealMath.
