IMPLEMENTATION MODULE Paths;

FROM MpPaths IMPORT
  mp_op_paths_check, mp_op_paths_create, mp_op_paths_destroy, mp_op_paths_enter,
  mp_op_paths_entered, mp_op_paths_find, mp_op_paths_leave;

TYPE
  Path = POINTER TO RECORD END;
  Operation = POINTER TO RECORD END;

PROCEDURE Create(VAR path: Path; text: ARRAY OF CHAR);
BEGIN
  path := mp_op_paths_create(text, HIGH(text))
END Create;

PROCEDURE Check(text: ARRAY OF CHAR; VAR message: ARRAY OF CHAR): BOOLEAN;
BEGIN
  mp_op_paths_check(text, HIGH(text), message, HIGH(message));
  RETURN message[0] = 0C
END Check;

PROCEDURE Find(path: Path; name: ARRAY OF CHAR): Operation;
BEGIN
  RETURN mp_op_paths_find(path, name, HIGH(name))
END Find;

PROCEDURE Enter(operation: Operation);
BEGIN
  mp_op_paths_enter(operation);
  mp_op_paths_entered(operation)
END Enter;

PROCEDURE Leave(operation: Operation);
BEGIN
  mp_op_paths_leave(operation)
END Leave;

PROCEDURE Destroy(VAR path: Path);
BEGIN
  mp_op_paths_destroy(path);
  path := NIL
END Destroy;

END Paths.
