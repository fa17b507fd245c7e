package dev.schemarun.procedures.http;

import java.util.List;

/** A response's status and headers before they are sent. Hooks use it and do not implement it. */
public interface ResponseHead {
  /** The procedures that the request called, several for a batch. */
  List<String> procedures();

  int status();

  /** Sets the status, from 200 to 599. */
  void status(int status);

  /**
   * Adds a header. Repeat it for several values.
   *
   * @throws IllegalArgumentException if the name or value could end the header or the head
   */
  void header(String name, String value);
}
