package dev.schemarun.cli.internal.stage.argv;

/** The flags that shape what is printed. Several stages read them. */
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

  public static final RunnerFlag SELECT =
      new RunnerFlag(
          "--output-select <part>",
          RunnerFlag.Role.OPTION,
          "Take the part at this dotted path as the result, such as items");
  public static final RunnerFlag ERROR_FORMAT =
      new RunnerFlag(
          "--error-format <format>",
          RunnerFlag.Role.OPTION,
          "How to print failures and warnings",
          "text",
          "json");

  private OutputFlags() {}
}
