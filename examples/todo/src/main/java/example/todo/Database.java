package example.todo;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * An H2 file, named by TODO_DATABASE. Only one process can hold it, so it is opened for each
 * transaction: slow, but a command line and a server can then share it.
 */
final class Database {
  private static final int ALREADY_OPEN = 90020;
  private static final int MOST_ATTEMPTS = 200;
  private static final String TABLES =
      """
      create table if not exists todos (
        id bigint generated always as identity primary key, text varchar, done boolean default false);
      create table if not exists changes (
        number bigint generated always as identity primary key, kind varchar,
        id bigint, text varchar, done boolean)
      """;

  interface Work<A, R> {
    R apply(A argument) throws SQLException;
  }

  record Sql(Connection connection) {
    <T> List<T> query(Work<ResultSet, T> reader, String text, @Nullable Object... values)
        throws SQLException {
      try (PreparedStatement statement = prepare(text, values);
          ResultSet rows = statement.executeQuery()) {
        List<T> all = new ArrayList<>();
        while (rows.next()) {
          all.add(reader.apply(rows));
        }
        return all;
      }
    }

    void update(String text, @Nullable Object... values) throws SQLException {
      try (PreparedStatement statement = prepare(text, values)) {
        statement.execute();
      }
    }

    private PreparedStatement prepare(String text, @Nullable Object... values) throws SQLException {
      PreparedStatement statement = connection.prepareStatement(text);
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      return statement;
    }
  }

  /**
   * Runs on a thread of its own, and waits for the end. A caller who leaves interrupts the
   * handler's thread, and an interrupt would close H2's file.
   */
  synchronized <T> T transact(Work<Sql, T> work) {
    return CompletableFuture.supplyAsync(() -> commit(work), task -> new Thread(task).start())
        .join();
  }

  private static <T> T commit(Work<Sql, T> work) {
    try (Connection connection = connect()) {
      Sql sql = new Sql(connection);
      sql.update(TABLES);
      connection.setAutoCommit(false);
      T result = work.apply(sql);
      connection.commit();
      return result;
    } catch (SQLException | InterruptedException e) {
      throw new CompletionException(e);
    }
  }

  private static Connection connect() throws SQLException, InterruptedException {
    String home = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path file =
        Path.of(
            requireNonNullElse(
                System.getenv("TODO_DATABASE"), home + "/.local/state/schemarun/todo"));
    String url = "jdbc:h2:" + file.toAbsolutePath() + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";
    for (int attempt = 1; ; attempt++) {
      try {
        return DriverManager.getConnection(url);
      } catch (SQLException e) {
        if (e.getErrorCode() != ALREADY_OPEN || attempt == MOST_ATTEMPTS) {
          throw e;
        }
        Thread.sleep(25);
      }
    }
  }
}
