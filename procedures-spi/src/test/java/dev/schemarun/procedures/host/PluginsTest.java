package dev.schemarun.procedures.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.schema.internal.support.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

class PluginsTest {
  /** An expression that tells whether the thread has a plug-in's loader. */
  private static final String UNDER_LOADER =
      "(Thread.currentThread().getContextClassLoader().getResource(\"own\") != null)";

  private static final String DRIVER =
      """
      public class OwnDriver implements java.sql.Driver {
        static {
          try { java.sql.DriverManager.registerDriver(new OwnDriver()); }
          catch (java.sql.SQLException e) { throw new IllegalStateException(e); }
        }
        public java.sql.Connection connect(String url, Properties info) { return null; }
        public boolean acceptsURL(String url) { return url.equals("jdbc:own"); }
        public java.sql.DriverPropertyInfo[] getPropertyInfo(String url, Properties info) { return null; }
        public int getMajorVersion() { return 7; }
        public int getMinorVersion() { return 0; }
        public boolean jdbcCompliant() { return false; }
        public java.util.logging.Logger getParentLogger() { return null; }
      }
      """;

  @TempDir Path folder;
  private Plugins plugins;
  private Catalogue catalogue;

  private PluginJar jar(String name) throws IOException {
    return new PluginJar(folder.resolve(name));
  }

  private Path library(String name, String version) throws IOException {
    return jar(name)
        .source(
            "Library",
            "public class Library { public static String version() { return \""
                + version
                + "\"; } }")
        .file("library.txt", version)
        .build();
  }

  private void open(Path... places) {
    plugins = Plugins.open(List.of(places), getClass().getClassLoader(), true);
    catalogue = Catalogue.of(plugins);
  }

  private Result run(String name) throws Exception {
    return catalogue.get(name).accept(MissingNode.getInstance()).run(Context.empty());
  }

  private String call(String name) throws Exception {
    return Json.bare(run(name).value());
  }

  @AfterEach
  void close() throws IOException {
    plugins.close();
  }

  @Test
  void aJarCountsOnceHoweverOftenItIsNamed() throws Exception {
    Path jar = jar("a.jar").answering("A", "1").build();
    open(folder, jar, folder.resolve("./a.jar"));
    assertEquals("1", call("A"));
  }

  @Test
  void twoProvidersOfOneNameAreBothReported() throws Exception {
    PluginJar plugin = jar("a.jar").answering("A", "1");
    open(plugin.build(), plugin.classes());
    assertEquals(
        "'A' is declared more than once: by A in %s and by A in %1$s.classes"
            .formatted(folder.resolve("a.jar")),
        assertThrows(BrokenProcedureException.class, () -> call("A")).getMessage());
  }

  @Test
  void whatCannotBeLoadedCostsOnlyItself() throws Exception {
    Files.writeString(folder.resolve("a.jar"), "not a zip");
    jar("b.jar").file("BOOT-INF/classes/x", "").build();
    jar("c.jar")
        .service(ProcedureProvider.class, "Gone")
        .service(ProcedureProvider.class, "Bad")
        .source(
            "Bad",
            "public class Bad implements ProcedureProvider { public Router procedures() { return null; } }")
        .answering("Good", "1")
        .build();
    open(folder);
    assertEquals("1", call("Good"));
    assertEquals(
        List.of(
            "skipped a.jar: it is not a readable jar",
            "skipped b.jar: it is a Spring Boot jar, whose classes only its own launcher can load; give the plain jar and its libraries, or call Cli from its main",
            "skipped a provider in c.jar: dev.schemarun.procedures.ProcedureProvider: Provider Gone not found",
            "skipped a provider in c.jar: it returned no router"),
        plugins.faults().stream()
            .map(fault -> fault.message().replace(folder + File.separator, ""))
            .toList());
  }

  @Test
  void aPluginSeesItsOwnFoldersLibrariesFirst() throws Exception {
    for (String name : List.of("A", "B")) {
      jar(name + "/plugin.jar")
          .answering(
              name,
              "Library.version() + new String("
                  + name
                  + ".class.getResourceAsStream(\"/library.txt\").readAllBytes())")
          .build(library(name + "/library.jar", name));
    }
    open(folder.resolve("A"), folder.resolve("B"));
    assertEquals(List.of("AA\n", "BB\n"), List.of(call("A"), call("B")));
  }

  @Test
  void aLibraryThatTheManifestNamesWinsOverTheFolders() throws Exception {
    library("a.jar", "of the folder");
    jar("plugin.jar")
        .file("manifest", "Class-Path: z.jar")
        .answering("A", "Library.version()")
        .build(library("z.jar", "named"));
    open(folder);
    assertEquals("named", call("A"));
  }

  @Test
  void aPluginMayUseAnotherPluginsClassesWithoutListingItsProviders() throws Exception {
    Path first = jar("a.jar").answering("A", "1").build();
    jar("b.jar")
        .file("manifest", "Class-Path: a.jar")
        .answering("B", "A.class.getName()")
        .build(first);
    jar("c.jar").answering("C", "A.class.getName()").build(first);
    open(folder);
    assertEquals(List.of("1", "A", "A"), List.of(call("A"), call("B"), call("C")));
  }

  @Test
  void aPluginsOwnCopyOfALibraryWinsExceptForTheApis() throws Exception {
    open(
        jar("a.jar")
            .source("SpecVersion", "package com.networknt.schema; class InputFormat {}")
            .source("Json", "package tools.jackson.core; class Version {}")
            .answering(
                "A",
                "List.of(Class.forName(\"com.networknt.schema.InputFormat\").isEnum(), Class.forName(\"tools.jackson.core.Version\").getInterfaces().length > 0)")
            .build());
    assertEquals("[false,true]", call("A"));
  }

  @Test
  void onlyAPluginWithALoggingBackEndGetsItsOwnSlf4j() throws Exception {
    String isOwn = "org.slf4j.Logger.class.getClassLoader() == getClass().getClassLoader()";
    open(
        jar("a.jar")
            .service(org.slf4j.spi.SLF4JServiceProvider.class, "Own")
            .answering("A", isOwn)
            .build(),
        jar("b.jar").answering("B", isOwn).build());
    assertEquals(List.of("true", "false"), List.of(call("A"), call("B")));
  }

  @Test
  void handlersStreamsAndContentRunUnderThePluginsLoader() throws Exception {
    open(
        jar("a.jar")
            .file("own", "")
            .answering("A", UNDER_LOADER)
            .answering("B", "Stream.of(1).map(one -> " + UNDER_LOADER + ")")
            .answering("D", "Stream.iterate(1, i -> i + 1)")
            .answering("C", "Content.of(\"a/b\", out -> out.write(" + UNDER_LOADER + " ? 1 : 0))")
            .build());
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    assertEquals(List.of("true", "[true]"), List.of(call("A"), call("B")));
    Iterator<JsonNode> pulled = run("B").items().iterator();
    assertTrue(pulled.next().booleanValue());
    assertFalse(pulled.hasNext());
    assertEquals("[1, 2]", run("D").items().limit(2).toList().toString());
    assertEquals("AQ==", run("C").value().get("base64").asString());
    assertSame(own, Thread.currentThread().getContextClassLoader());
  }

  @Test
  void aServiceRunsUnderItsPluginsLoaderAndItsFailureIsItsOwn() throws Exception {
    open(
        jar("a.jar")
            .file("own", "")
            .service(Authenticator.class, "Guard")
            .source(
                "Guard",
                """
                public class Guard implements Authenticator {
                  public Optional<Context> authenticate(String token, Context context) {
                    throw new IllegalStateException("" + %s);
                  }
                }
                """
                    .formatted(UNDER_LOADER))
            .build());
    Authenticator guard = plugins.services(Authenticator.class).get(0);
    assertEquals(
        "true",
        assertThrows(IllegalStateException.class, () -> guard.authenticate("", Context.empty()))
            .getMessage());
  }

  @Test
  void aServiceThatCannotBeLoadedIsNeverSkipped() throws Exception {
    open(jar("a.jar").service(Authenticator.class, "Gone").build());
    assertThrows(BrokenProcedureException.class, () -> plugins.services(Authenticator.class));
  }

  @Test
  void aPluginsJdbcDriverIsFoundUntilThePluginIsClosed() throws Exception {
    open(
        jar("a.jar")
            .service(java.sql.Driver.class, "OwnDriver")
            .source("OwnDriver", DRIVER)
            .answering(
                "A",
                "java.sql.DriverManager.drivers().map(java.sql.Driver::getMajorVersion).toList()")
            .build());
    assertEquals("[7]", call("A"));
    plugins.close();
    assertEquals("[]", call("A"));
  }

  @Test
  void preloadingRunsNoneOfAPluginsCode() throws Exception {
    open(
        jar("a.jar")
            .source("Loud", "class Loud { static { System.setProperty(\"loud\", \"\"); } }")
            .build());
    plugins.preload();
    assertNull(System.getProperty("loud"));
  }

  @Test
  void aDriverThatIsGoneIsOneWarningAndTheNextIsStillFound() throws Exception {
    open(
        jar("a.jar")
            .service(java.sql.Driver.class, "Gone")
            .service(java.sql.Driver.class, "OwnDriver")
            .source("OwnDriver", DRIVER)
            .answering("A", "java.sql.DriverManager.drivers().count()")
            .build());
    List<String> warnings = new ArrayList<>();
    PreparedCall call = catalogue.get("A").accept(MissingNode.getInstance());
    for (int i = 0; i < 2; i++) {
      assertEquals(1, call.run(Context.empty().withWarnings(warnings::add)).value().asInt());
    }
    assertEquals(
        List.of("skipped a JDBC driver: java.sql.Driver: Provider Gone not found"), warnings);
  }

  @Test
  void aStreamIsClosedUnderThePluginsLoader() throws Exception {
    open(
        jar("a.jar")
            .file("own", "")
            .answering("A", "Stream.of(1).onClose(() -> context.warn(\"\" + " + UNDER_LOADER + "))")
            .build());
    List<String> seen = new ArrayList<>();
    catalogue
        .get("A")
        .accept(MissingNode.getInstance())
        .run(Context.empty().withWarnings(seen::add))
        .close();
    assertEquals(List.of("true"), seen);
  }
}
