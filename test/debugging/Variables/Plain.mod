IMPLEMENTATION MODULE Plain;
VAR total: INTEGER;
PROCEDURE Touch;
BEGIN
  INC(total) (* touch *)
END Touch;
BEGIN total := 77
END Plain.
