package example.todo;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The to-dos, and a log of their changes. */
final class TodoStore {
  private static final String TODOS = "select id, text, done from ";

  private final Database database = new Database();

  List<Todo> all() {
    return database.transact(sql -> sql.query(TodoStore::todo, TODOS + "todos order by id"));
  }

  Todo add(String text) {
    return change(Change.Kind.ADDED, "final table (insert into todos (text) values (?))", text)
        .get(0);
  }

  Todo edit(Edit edit) {
    String update =
        "update todos set text = coalesce(?, text), done = coalesce(?, done) where id = ?";
    return only(
        edit.id(),
        change(
            Change.Kind.EDITED,
            "final table (" + update + ")",
            edit.text().orElse(null),
            edit.done().orElse(null),
            edit.id()));
  }

  Todo delete(long id) {
    return only(id, change(Change.Kind.DELETED, "old table (delete from todos where id = ?)", id));
  }

  int clear() {
    return change(Change.Kind.DELETED, "old table (delete from todos)").size();
  }

  long lastChange() {
    return database
        .transact(sql -> sql.query(row -> row.getLong(1), "select max(number) from changes"))
        .get(0);
  }

  List<Change> changesAfter(long number) {
    return database.transact(sql ->
        sql.query(
            row ->
                Change.builder()
                    .number(row.getLong("number"))
                    .kind(Change.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)))
                    .todo(todo(row))
                    .build(),
            "select * from changes where number > ? order by number limit 1000",
            number));
  }

  /** Runs a statement that yields the rows it changed, and logs each in the same transaction. */
  private List<Todo> change(Change.Kind kind, String changed, @Nullable Object... values) {
    return database.transact(sql -> {
      List<Todo> todos = sql.query(TodoStore::todo, TODOS + changed, values);
      for (Todo todo : todos) {
        sql.update(
            "insert into changes (kind, id, text, done) values (?, ?, ?, ?)",
            kind.toString(),
            todo.id(),
            todo.text(),
            todo.done());
      }
      return todos;
    });
  }

  private static Todo only(long id, List<Todo> found) {
    if (found.isEmpty()) {
      throw new ProcedureException(ErrorCode.NOT_FOUND, "there is no to-do " + id);
    }
    return found.get(0);
  }

  private static Todo todo(ResultSet row) throws SQLException {
    return Todo.builder()
        .id(row.getLong("id"))
        .text(row.getString("text"))
        .done(row.getBoolean("done"))
        .build();
  }
}
