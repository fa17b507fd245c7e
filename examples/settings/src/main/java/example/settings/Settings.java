package example.settings;

import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.nio.file.Path;
import java.util.List;

/**
 * Prints a config file with {@code name=value} overrides and defaults in, or what is wrong with it.
 */
public final class Settings {
  private Settings() {}

  public static void main(String[] args) {
    CompiledSchema schema = Schema.resource(Settings.class, "settings.yaml").compile();
    Signature signature = Signature.of(schema);
    if (args.length == 0) {
      for (Parameter parameter : signature.namedAndNested()) {
        System.out.println((parameter.name() + "  " + parameter.description()).strip());
      }
      return;
    }

    Binding binding = new Binding(signature);
    for (String override : List.of(args).subList(1, args.length)) {
      String[] parts = override.split("=", 2);
      Parameter parameter =
          signature
              .find(parts[0])
              .filter(found -> parts.length == 2)
              .orElseThrow(() -> new IllegalArgumentException(override + " sets no setting"));
      binding.add(parameter, parts[1]);
    }

    CompiledSchema.Checked checked = schema.check(binding.bind(signature.read(Path.of(args[0]))));
    for (Problem problem : checked.problems()) {
      System.err.println(problem.describe(Problem::place));
    }
    if (!checked.problems().isEmpty()) {
      System.exit(1);
    }
    System.out.println(checked.value());
  }
}
