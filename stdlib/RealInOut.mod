IMPLEMENTATION MODULE RealInOut;

FROM MpStreams IMPORT Layout, mp_inout_input, mp_inout_output, mp_read_real, mp_write_real;
FROM MpText IMPORT Outcome, RealForm;

PROCEDURE ReadReal(VAR x: REAL);
BEGIN
  Done := mp_read_real(mp_inout_input, words, x) = fine
END ReadReal;

PROCEDURE WriteReal(x: REAL; width: CARDINAL);
BEGIN
  mp_write_real(mp_inout_output, x, fitted, width, width)
END WriteReal;

END RealInOut.
