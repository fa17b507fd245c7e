package benchmarks;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The typical command as an ordinary picocli program. Unlike {@link PicocliDeploy}, its subcommand
 * is a class whose fields are the options, and it prints plain text.
 */
@Command(
    name = "tool",
    mixinStandardHelpOptions = true,
    subcommands = PicocliSubcommand.Deploy.class)
public final class PicocliSubcommand {
  enum Stage {
    STAGING,
    PRODUCTION
  }

  private PicocliSubcommand() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new PicocliSubcommand()).execute(args));
  }

  @Command(name = "deploy", description = "Deploy a service")
  @SuppressWarnings("NullAway.Init") // picocli sets the required options before it calls run.
  static final class Deploy implements Runnable {
    @Option(names = "--service", required = true, description = "What to deploy")
    String service;

    @Option(names = "--on", required = true, description = "The day")
    LocalDate on;

    @Option(names = "--stage")
    Stage stage = Stage.STAGING;

    @Option(names = "--replicas")
    int replicas = 2;

    @Option(names = "--tag")
    List<String> tags = new ArrayList<>();

    @Override
    public void run() {
      if (!service.matches("[a-z][a-z0-9-]*") || replicas < 1 || replicas > 99) {
        throw new IllegalArgumentException("invalid input");
      }
      System.out.println(
          service + " is due on " + on.plusDays(1) + " with " + replicas + " replicas");
    }
  }
}
