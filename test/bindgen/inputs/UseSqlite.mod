(* Fills a table, and queries it with a callback and with an SQL function written here. *)
MODULE UseSqlite;

FROM SYSTEM IMPORT ADDRESS, ADR;
FROM libc IMPORT printf, strcmp;
FROM Sqlite IMPORT
  SQLITE_OPEN_CREATE, SQLITE_OPEN_READWRITE, SQLITE_ROW, SQLITE_TRANSIENT, SQLITE_UTF8,
  SQLITE_VERSION, sqlite3_bind_double, sqlite3_bind_int64, sqlite3_bind_text, sqlite3_close,
  sqlite3_column_double, sqlite3_column_int64, sqlite3_context_ptr, sqlite3_create_function,
  sqlite3_errmsg, sqlite3_exec, sqlite3_finalize, sqlite3_free, sqlite3_mprintf, sqlite3_open_v2,
  sqlite3_prepare_v2, sqlite3_ptr, sqlite3_reset, sqlite3_result_int64, sqlite3_step,
  sqlite3_stmt_ptr, sqlite3_value_int64, sqlite3_value_ptr, sqlite3_version, sqlite3_vfs_find,
  sqlite3_vfs_ptr;

VAR
  db: sqlite3_ptr;
  statement: sqlite3_stmt_ptr;
  system: sqlite3_vfs_ptr;
  name: ARRAY [0..7] OF CHAR;
  query: ADDRESS;
  i: INTEGER;
  day: REAL;

PROCEDURE Row(context: ADDRESS; count: INTEGER; values, names: ADDRESS): INTEGER;
  VAR value, name: POINTER TO ARRAY [0..1] OF ADDRESS;
BEGIN
  value := values; name := names;
  printf("%s=%s %s=%s\n", name^[0], value^[0], name^[1], value^[1]);
  RETURN 0
END Row;

PROCEDURE Twice(context: sqlite3_context_ptr; count: INTEGER; arguments: ADDRESS);
  VAR first: POINTER TO sqlite3_value_ptr;
BEGIN
  first := arguments;
  sqlite3_result_int64(context, 2 * sqlite3_value_int64(first^))
END Twice;

BEGIN
  printf("version %d\n", strcmp(ADR(sqlite3_version), ADR(SQLITE_VERSION)));
  sqlite3_open_v2(":memory:", ADR(db), SQLITE_OPEN_READWRITE + SQLITE_OPEN_CREATE, NIL);
  sqlite3_exec(db, "CREATE TABLE t (name, n, x)", NIL, NIL, NIL);

  sqlite3_prepare_v2(db, "INSERT INTO t VALUES (?, ?, ?)", -1, ADR(statement), NIL);
  FOR i := 1 TO 3 DO
    name := "it's ?"; name[5] := CHR(ORD("0") + i);
    sqlite3_bind_text(statement, 1, name, -1, SQLITE_TRANSIENT);
    name := "spoilt";
    sqlite3_bind_int64(statement, 2, 5000000000 * VAL(LONGINT, i));
    sqlite3_bind_double(statement, 3, FLOAT(i) / 4.0);
    sqlite3_step(statement);
    sqlite3_reset(statement)
  END;
  sqlite3_finalize(statement);

  sqlite3_create_function(db, "twice", 1, SQLITE_UTF8, NIL, Twice, NIL, NIL);
  query := sqlite3_mprintf("SELECT name, twice(n) AS m FROM t WHERE name <> %Q", "it's 2");
  sqlite3_exec(db, query, Row, NIL, NIL);
  sqlite3_free(query);

  sqlite3_prepare_v2(db, "SELECT sum(n), sum(x) FROM t", -1, ADR(statement), NIL);
  WHILE sqlite3_step(statement) = SQLITE_ROW DO
    printf("%ld %.2f\n", sqlite3_column_int64(statement, 0), sqlite3_column_double(statement, 1))
  END;
  sqlite3_finalize(statement);

  sqlite3_exec(db, "SELECT * FROM absent", NIL, NIL, NIL);
  printf("%s\n", sqlite3_errmsg(db));

  system := sqlite3_vfs_find(NIL);
  i := system^.xCurrentTime(system, ADR(day));
  printf("%s %d\n", system^.zName, day > 2440587.5);
  printf("close %d\n", sqlite3_close(db))
END UseSqlite.
