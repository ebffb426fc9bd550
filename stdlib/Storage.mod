IMPLEMENTATION MODULE Storage;

FROM SYSTEM IMPORT ADDRESS;
FROM MpSystem IMPORT mp_heap_allocate, mp_heap_has_room, mp_heap_free;

PROCEDURE ALLOCATE(VAR block: ADDRESS; size: CARDINAL);
BEGIN
  block := mp_heap_allocate(size)
END ALLOCATE;

PROCEDURE DEALLOCATE(VAR block: ADDRESS; size: CARDINAL);
  VAR freed: ADDRESS;
BEGIN
  (* The variable may lie inside the block. *)
  freed := block;
  block := NIL;
  mp_heap_free(freed)
END DEALLOCATE;

PROCEDURE Available(size: CARDINAL): BOOLEAN;
BEGIN
  RETURN mp_heap_has_room(size)
END Available;

END Storage.
