package dev.schemarun.acceptance;

import static java.util.Objects.requireNonNull;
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
    typedAndRun.forEach((typed, run) -> {
      pane.type("app ");
      for (String keys : typed.split("(?<=\t)", -1)) {
        pane.type(keys);
      }
      pane.press("Enter").await(run + "\n$");
    });
    pane.type("app odd --\t\t").awaitAnywhere("--pick");
    assertFalse(Files.exists(box.folder.resolve("pwned")));
  }

  /** "app" has a script that calls Java, and "fast" is a launcher. */
  @Test
  void completesInPowerShell() {
    Plugin.fixture(box);
    box.sh("mkdir \"it's é\" bin sub && mv fixture.jar \"it's é\"").output();
    for (String example : List.of("migrations", "files")) {
      box.sh("cp '" + Sandbox.example(example) + "' \"it's é\"").output();
    }
    box.sh(
            "runner --procedures \"it's é\" --print-launcher fast >bin/fast && chmod +x bin/fast && fast --completion powershell >fast.ps1")
        .output();
    box.write(
        "app.ps1",
        box.runner("--procedures", "it's é", "--completion", "powershell", "app").output());
    box.write("bin/app", "#!/bin/sh\nprintf '%s|' \"$@\"; echo\n");
    box.write("a file.txt", "");
    box.write(
        "tab.ps1",
        """
        . ./app.ps1; . ./fast.ps1
        foreach ($typed in $args) {
          $found = TabExpansion2 $typed $typed.Length
          $lines = @($found.CompletionMatches | ForEach-Object { $typed.Substring(0, $found.ReplacementIndex) + $_.CompletionText })
          if ($lines.Count -eq 1) { Invoke-Expression ($lines[0] -replace '^fast', 'app') } else { "$($lines.Count) matches" }
        }
        """);
    box.environment.putAll(
        Map.of(
            "POWERSHELL_TELEMETRY_OPTOUT",
            "1",
            "POWERSHELL_UPDATECHECK",
            "Off",
            "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT",
            "1"));
    String pwsh =
        requireNonNull(System.getenv("POWERSHELL_HOME"), "POWERSHELL_HOME is not set")
            + "/bin/pwsh";

    assertEquals(
        Outcome.printing(
            """
            search|
            search|by-content|--search-term|
            list|--status=executed|
            2 matches
            lines|./a file.txt|
            list|--folder=./sub|
            odd|--pick|a$(touch pwned)|
            odd|--pick|b`touch pwned`|
            odd|--pick|c'" d:e!|
            """),
        box.run(
            List.of(
                pwsh,
                "-NoProfile",
                "-File",
                "tab.ps1",
                "fast sea",
                "app search by-content --sea",
                "app list --status=e",
                "app search ",
                "app lines a` f",
                "app list --folder=su",
                "fast odd --pick a",
                "app odd --pick b",
                "app odd --pick 'c")));
    assertFalse(Files.exists(box.folder.resolve("pwned")));

    Pane pane =
        new Pane(
                box,
                pwsh
                    + " -NoProfile -NoLogo -NoExit -Command 'function prompt { \"$ \" }; . ./app.ps1'")
            .await("$");
    pane.type(box.folder + "/bin/app sea\t")
        .awaitAnywhere("app search")
        .press("Enter")
        .await("search|\n$");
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
