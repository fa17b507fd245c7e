package dev.schemarun.procedures.http;

import java.util.Optional;

/** What hooks and authenticators see of an HTTP request. They use it and do not implement it. */
public interface Request {
  /** In upper case. */
  String method();

  /** As it was sent, without the query. */
  String path();

  /** The header of that name in any case, its repeats joined by commas. */
  Optional<String> header(String name);
}
