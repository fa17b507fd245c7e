package dev.schemarun.cli.internal.stage.argv;

/** The flags that shape a result. Both the config and the printer read them. */
public final class OutputFlags {
  public static final RunnerFlag FORMAT =
      new RunnerFlag(
          "--output-format <format>",
          RunnerFlag.Role.OPTION,
          "How to print the result",
          "lines",
          "json",
          "jsonl",
          "yaml",
          "table",
          "csv");
  public static final RunnerFlag FIELDS =
      new RunnerFlag(
          "--output-fields <names>",
          RunnerFlag.Role.OPTION,
          "Print only these fields of the result, such as id,user.login");

  private OutputFlags() {}
}
