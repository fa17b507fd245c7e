package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.words.RunnerFlag;
import java.util.List;

final class Http {
  Http(Application application, Host host) {}

  String types() {
    return "";
  }

  int run(RunnerFlag action, List<String> words) throws Exception {
    return 1;
  }
}
