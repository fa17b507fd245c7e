package dev.schemarun.procedures.host;

import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.concurrent.Callable;

/**
 * Takes a plug-in's JDBC drivers back from DriverManager, which would keep its loader alive. Only
 * code of a driver's own loader may do that, so {@link PluginLoader} defines a copy of this class.
 */
final class DriverRemover implements Callable<Integer> {
  /** Deregisters the drivers of this class's own loader, and returns how many there were. */
  @Override
  public Integer call() throws SQLException {
    int removed = 0;
    for (Driver driver : Collections.list(DriverManager.getDrivers())) {
      if (getClass().getClassLoader().equals(driver.getClass().getClassLoader())) {
        DriverManager.deregisterDriver(driver);
        removed++;
      }
    }
    return removed;
  }
}
