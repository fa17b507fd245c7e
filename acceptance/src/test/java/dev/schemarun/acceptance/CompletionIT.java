package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class CompletionIT {
  private static final Map<String, String> SHELLS =
      Map.of(
          "bash", "PS1='$ ' bash --norc",
          "zsh", "PS1='$ ' zsh -f",
          "fish",
              "fish --no-config -C 'function fish_prompt; echo \"\\$ \"; end; set fish_autosuggestion_enabled 0'");

  @RegisterExtension final Sandbox box = new Sandbox();

  @ParameterizedTest
  @ValueSource(strings = {"bash", "zsh", "fish"})
  void completesInTheRealShell(String shell) {
    Plugin.fixture(box);
    box.sh("mkdir \"it's here\" && mv fixture.jar \"it's here\"").output();
    box.write(
        "script", box.runner("--procedures", "it's here", "--completion", shell, "app").output());
    box.write("bin/app", "#!/bin/sh\nprintf '%s|' \"$@\"; echo\n");
    box.write("a file.txt", "");
    for (String example : List.of("migrations", "files", "calculator")) {
      box.sh("cp '" + Sandbox.example(example) + "' \"it's here\"").output();
    }
    Pane pane = new Pane(box, "PATH=\"$HOME/bin:$PATH\" " + SHELLS.get(shell)).await("$");
    pane.enter(
            (shell.equals("zsh") ? "autoload compinit; compinit -u; " : "")
                + "source ./script; echo ready")
        .await("ready\n$");
    Map<String, String> typedAndRun = new LinkedHashMap<>();
    typedAndRun.put("sea\tby-c\t--sea\tx -s p\t", "search|by-content|--search-term|x|-s|pending|");
    typedAndRun.put("search.by-n\t--status=e\t", "search.by-name|--status=executed|");
    typedAndRun.put("tim\t", "times|");
    typedAndRun.put("lines a\t", "lines|a file.txt|");
    typedAndRun.put(
        "odd --pick a\t--pick b\t--pick 'c\t",
        "odd|--pick|a$(touch pwned)|--pick|b`touch pwned`|--pick|c'\" d:e!|");
    typedAndRun.forEach(
        (typed, run) -> {
          pane.type("app ");
          for (String keys : typed.split("(?<=\t)", -1)) {
            pane.type(keys);
          }
          pane.press("Enter").await(run + "\n$");
        });
    pane.type("app odd --\t\t").awaitAnywhere("--pick");
    assertFalse(Files.exists(box.folder.resolve("pwned")));
  }

  @Test
  void theManPagePassesMandocsLint() {
    box.environment.put(
        "SCHEMARUN_PROCEDURES", Plugin.fixture(box) + ":" + Sandbox.example("migrations"));
    box.write("runner.1", box.runner("--print-docs", "man").output());
    assertEquals(Outcome.printing(""), box.sh("mandoc -T lint -W warning runner.1"));
    assertTrue(box.sh("mandoc -T ascii runner.1").output().contains(".so $(touch pwned) \\fB"));
  }
}
