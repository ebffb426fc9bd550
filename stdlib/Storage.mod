IMPLEMENTATION MODULE Storage;

FROM SYSTEM IMPORT ADDRESS;
FROM MpSystem IMPORT mp_allocate, mp_can_allocate, mp_deallocate;

PROCEDURE ALLOCATE(VAR block: ADDRESS; size: CARDINAL);
BEGIN
  block := mp_allocate(size)
END ALLOCATE;

PROCEDURE DEALLOCATE(VAR block: ADDRESS; size: CARDINAL);
  VAR freed: ADDRESS;
BEGIN
  (* The variable may lie inside the block. *)
  freed := block;
  block := NIL;
  mp_deallocate(freed)
END DEALLOCATE;

PROCEDURE Available(size: CARDINAL): BOOLEAN;
BEGIN
  RETURN mp_can_allocate(size)
END Available;

END Storage.
