package example.greeter;

import dev.schemarun.cli.Cli;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** A program of its own: its name, version, context, aliases and default command. */
@FromSchema(
    yaml =
        """
        $defs:
          Greet:
            type: object
            required: [name]
            properties:
              name: {type: string, description: Whom to greet, x-cli: {position: 0}}
              language: {enum: [en, de, fr], default: en}
              shout: {type: boolean, default: false, description: Use capitals}
        """)
public final class Greeter {

  private record Greetings(Map<String, String> byLanguage) {}

  private Greeter() {}

  public static void main(String[] args) {
    Router router =
        Router.of(
            Procedure.query("greet")
                .description("Greet someone")
                .input(Greet.TYPE)
                .handle(Greeter::greet),
            Procedure.query("languages")
                .description("List the languages")
                .handle((input, context) ->
                    new TreeSet<>(context.get(Greetings.class).byLanguage().keySet())));
    Greetings greetings = new Greetings(Map.of("en", "Hello", "de", "Hallo", "fr", "Bonjour"));
    Cli cli =
        Cli.builder("greeter")
            .version("1.0.0")
            .procedures(router)
            .context(Context.empty().with(Greetings.class, greetings))
            .flagAliases((command, property) -> Optional.of(property.substring(0, 1)))
            .defaultCommand("greet")
            .build();
    System.exit(cli.run(args));
  }

  private static String greet(Greet input, Context context) {
    String text =
        context.get(Greetings.class).byLanguage().get(input.language().toString())
            + ", "
            + input.name()
            + "!";
    return input.shout() ? text.toUpperCase(Locale.ROOT) : text;
  }
}
