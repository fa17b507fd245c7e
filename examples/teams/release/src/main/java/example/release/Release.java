package example.release;

import static dev.schemarun.procedures.Printer.Style.GREEN;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The release team's commands, which keep a version number in a file. */
@FromSchema(resource = "release.yaml")
public final class Release implements ProcedureProvider {
  @Override
  public Router procedures() {
    Procedure current =
        Procedure.query("current")
            .description("Print the version")
            .handle((_, context) -> read(context.get(Options.TYPE).versionFile()));
    Procedure bump =
        Procedure.mutation("bump")
            .description("Raise the version")
            .input(Bump.TYPE)
            .output(Bumped.TYPE)
            .destructive(input -> "Raise the " + input.part() + " version?")
            .render((bumped, out) -> {
              out.print(bumped.from() + " -> ");
              out.println(bumped.to(), GREEN);
            })
            .handle(Release::bump);
    return Router.of(current, bump)
        .options(Options.TYPE)
        .program(ProgramInfo.named("release").configFile("release/config.yaml"));
  }

  private static Bumped bump(Bump input, Context context) throws IOException {
    Options options = context.get(Options.TYPE);
    String from = read(options.versionFile());
    long[] parts = Stream.of(from.split("\\.")).mapToLong(Long::parseLong).toArray();
    String to =
        switch (input.part()) {
          case MAJOR -> (parts[0] + 1) + ".0.0";
          case MINOR -> parts[0] + "." + (parts[1] + 1) + ".0";
          case PATCH -> parts[0] + "." + parts[1] + "." + (parts[2] + 1);
        };
    if (options.verbose()) {
      context.warn("writing " + options.versionFile());
    }
    Files.writeString(options.versionFile(), to + "\n");
    return Bumped.builder().from(from).to(to).build();
  }

  private static String read(Path file) throws IOException {
    String version = Files.exists(file) ? Files.readString(file).strip() : "0.0.0";
    if (!version.matches("\\d{1,18}(\\.\\d{1,18}){2}")) {
      throw new ProcedureException(ErrorCode.CONFLICT, file + " holds no version such as 1.2.3");
    }
    return version;
  }
}
