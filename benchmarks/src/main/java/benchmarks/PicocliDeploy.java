package benchmarks;

import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The typical command in picocli. It prints its JSON by hand, so it pays for no JSON library. */
@Command(name = "tool", mixinStandardHelpOptions = true)
public final class PicocliDeploy {
  enum Stage {
    STAGING,
    PRODUCTION
  }

  private PicocliDeploy() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new PicocliDeploy()).execute(args));
  }

  @Command(description = "Deploy a service")
  void deploy(
      @Option(names = "--service", required = true) String service,
      @Option(names = "--on", required = true) LocalDate on,
      @Option(names = "--stage", defaultValue = "STAGING") Stage stage,
      @Option(names = "--replicas", defaultValue = "2") int replicas,
      @Option(names = "--tag") List<String> tags) {
    if (!service.matches("[a-z][a-z0-9-]*") || replicas < 1 || replicas > 99) {
      throw new IllegalArgumentException("invalid input");
    }
    System.out.println(
        "{\"service\": \""
            + service
            + "\", \"due\": \""
            + on.plusDays(1)
            + "\", \"replicas\": "
            + replicas
            + "}");
  }
}
