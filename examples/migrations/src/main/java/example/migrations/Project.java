package example.migrations;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A folder of SQL files, and the database that remembers which of them it has run. */
final class Project implements AutoCloseable {
  private final SqlFolder folder;
  private final Connection database;

  private Project(SqlFolder folder, Connection database) {
    this.folder = folder;
    this.database = database;
  }

  static Project open(Location location) throws IOException, SQLException {
    Path home =
        Path.of(
            requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
            ".local/state/schemarun");
    SqlFolder folder =
        location.folder().isPresent()
            ? new SqlFolder(location.folder().get())
            : SqlFolder.withSamples(home.resolve("migrations"));
    Path file = location.database().orElse(home.resolve("migrations"));
    Connection database =
        DriverManager.getConnection(
            "jdbc:h2:file:" + file.toAbsolutePath() + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0");
    try (Statement statement = database.createStatement()) {
      statement.execute(
          "create table if not exists executed_migrations (name varchar primary key)");
    }
    return new Project(folder, database);
  }

  List<Migration> migrations() throws IOException, SQLException {
    Set<String> executed = new HashSet<>();
    try (Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery("select name from executed_migrations")) {
      while (rows.next()) {
        executed.add(rows.getString(1));
      }
    }
    List<Migration> migrations = new ArrayList<>();
    folder
        .read()
        .forEach((name, sql) -> migrations.add(Migration.of(name, executed.contains(name), sql)));
    return migrations;
  }

  Migration create(String name, String content) throws IOException {
    folder.add(name, content);
    return Migration.of(name, false, content);
  }

  /** H2 commits each change to a table's shape at once, so only changes to data are rolled back. */
  Migration apply(Migration migration) throws SQLException {
    database.setAutoCommit(false);
    Savepoint start = database.setSavepoint();
    try (Statement statement = database.createStatement();
        PreparedStatement record =
            database.prepareStatement("insert into executed_migrations values (?)")) {
      statement.execute(migration.content());
      record.setString(1, migration.name());
      record.execute();
      database.commit();
      return Migration.of(migration.name(), true, migration.content());
    } catch (SQLException e) {
      boolean isHalfApplied =
          !rolledBackTo(start) && migration.content().matches("(?s).*;\\s*\\S.*");
      throw new ProcedureException(
          ErrorCode.UNPROCESSABLE_CONTENT,
          "'"
              + migration.name()
              + "' failed"
              + (isHalfApplied
                  ? " and may be half applied, as H2 commits at each change of a table: "
                  : ": ")
              + e.getMessage(),
          e);
    }
  }

  /**
   * Rolls back to the savepoint. It returns false if something has been committed since, because a
   * commit ends a savepoint.
   */
  private boolean rolledBackTo(Savepoint start) throws SQLException {
    try {
      database.rollback(start);
      return true;
    } catch (SQLException committed) {
      database.rollback();
      return false;
    }
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }
}
