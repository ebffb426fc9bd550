(* The elementary functions, under all their names. *)
MODULE Mathematics;

IMPORT LREAL, LongMath, MathLib, MathLib0, RealMath;
FROM Expect IMPORT Near, True, Whole;

CONST
  Root2 = 1.4142135623730951; E2 = 7.38905609893065; Ln2 = 0.6931471805599453;
  Sin2 = 0.9092974268256817; Cos2 = -0.4161468365471424; Tan2 = -2.185039863261519;
  Arctan2 = 1.1071487177940904;

VAR nan: REAL;

BEGIN
  Near(MathLib0.sqrt(2.0), Root2); Near(MathLib.sqrtL(2.0), Root2);
  Near(MathLib0.exp(2.0), E2); Near(MathLib.expL(1.0), MathLib.e);
  Near(MathLib0.ln(2.0), Ln2); Near(MathLib.lnL(2.0), Ln2);
  Near(MathLib0.sin(2.0), Sin2); Near(MathLib.sinL(2.0), Sin2);
  Near(MathLib0.cos(2.0), Cos2); Near(MathLib.cosL(2.0), Cos2);
  Near(MathLib0.tan(2.0), Tan2); Near(MathLib.tanL(2.0), Tan2);
  Near(MathLib0.arctan(2.0), Arctan2); Near(4.0 * MathLib.arctanL(1.0), MathLib.pi);
  Near(MathLib0.real(-3), -3.0); Near(MathLib.realL(7), 7.0);
  Whole(MathLib0.entier(-2.5), -3); Whole(MathLib0.entier(-2.0), -2);
  Whole(MathLib.entierL(2.9), 2);
  nan := MathLib.sqrt(-1.0); True(nan # nan);

  Near(RealMath.sqrt(2.0), Root2); Near(LongMath.sqrt(2.0), Root2);
  Near(RealMath.exp(2.0), E2); Near(LongMath.exp(1.0), LongMath.exp1);
  Near(RealMath.ln(2.0), Ln2); Near(LongMath.ln(2.0), Ln2);
  Near(RealMath.power(2.0, 0.5), Root2); Near(LongMath.power(2.0, 10.0), 1024.0);
  Near(RealMath.sin(2.0), Sin2); Near(LongMath.sin(2.0), Sin2);
  Near(RealMath.cos(2.0), Cos2); Near(LongMath.cos(2.0), Cos2);
  Near(RealMath.tan(2.0), Tan2); Near(LongMath.tan(2.0), Tan2);
  Near(6.0 * RealMath.arcsin(0.5), RealMath.pi); Near(6.0 * LongMath.arcsin(0.5), LongMath.pi);
  Near(RealMath.arccos(Cos2), 2.0); Near(LongMath.arccos(Cos2), 2.0);
  Near(RealMath.arctan(2.0), Arctan2); Near(LongMath.arctan(2.0), Arctan2);
  Whole(RealMath.round(2.5), 3); Whole(RealMath.round(2.49), 2); Whole(LongMath.round(-2.5), -3);

  Whole(LREAL.LTRUNC(-7.9), -7); Near(LREAL.LFLOAT(-7), -7.0);
  Whole(MathLib0.entier(1.0E10), 0) (* TRAP range *)
END Mathematics.
