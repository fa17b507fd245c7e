package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.DefinitionSet;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class DefinitionSetTest {
  private static final String SHOP =
      """
      $defs:
        Order: {properties: {price: {$ref: 'money.yaml#/$defs/Price'}}}
        Note: {type: string}
      """;
  private static final String MONEY = "$defs: {Price: {type: number}, Rate: {type: number}}";

  private final Path folder;
  private final URLClassLoader loader;
  private final DefinitionSet set;

  DefinitionSetTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    this.loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null);
    this.set = new DefinitionSet(loader);
    write("shop.yaml", SHOP);
    write("money.yaml", MONEY);
  }

  @AfterEach
  void closeTheLoader() throws IOException {
    loader.close();
  }

  @Test
  void aFileGivesItsDefinitionsAndThoseThatTheyReach() {
    assertEquals(
        List.of("shop.yaml#/$defs/Order", "shop.yaml#/$defs/Note", "money.yaml#/$defs/Price"),
        set.add("shop.yaml").stream().map(DefinitionSet.Target::place).toList());
  }

  @Test
  void aFragmentAsksForOneDefinition() {
    assertEquals(List.of("Order", "Price"), namesAddedBy("shop.yaml#/$defs/Order"));
  }

  @Test
  void aDefinitionThatWasReachedBeforeIsNotAddedAgain() {
    set.add("shop.yaml");
    assertEquals(List.of("Rate"), namesAddedBy("money.yaml"));
  }

  @Test
  void aCopyWithTheSameNameAndContentIsTheSameDefinition() throws IOException {
    write("copy.yaml", "$defs: {Price: {type: number}, Rate: {type: string}}");
    set.add("money.yaml");
    assertEquals(List.of("Rate"), namesAddedBy("copy.yaml"));
  }

  @Test
  void aRootThatDescribesAValueIsCalledAfterItsFile() throws IOException {
    write("order.schema.json", "{\"type\": \"string\"}");
    assertEquals(List.of("order"), namesAddedBy("order.schema.json"));
  }

  @Test
  void aRootLeavesItsNameToADefinition() throws IOException {
    write("order.yaml", "{items: {}, $defs: {Order: {type: string}}}");
    assertEquals(List.of("Order", "order-root"), namesAddedBy("order.yaml"));
  }

  @Test
  void aPlaceWithinADefinitionHasNoSchemaOfItsOwn() throws IOException {
    write(
        "tree.yaml",
        "$defs: {A: {properties: {top: {items: {$ref: '#/$defs/A/properties/top'}}}}}");
    assertEquals(
        List.of(false, true),
        set.add("tree.yaml").stream().map(target -> target.schema().isMissingNode()).toList());
  }

  @Test
  void gatheredDefinitionsReferToEachOtherByKey() {
    List<DefinitionSet.Target> targets = set.add("shop.yaml#/$defs/Order");
    JsonNode order = set.gather("#/all/").get(targets.get(0).key());
    assertEquals("#/all/" + targets.get(1).key(), order.at("/properties/price/$ref").asString());
  }

  @Test
  void aFileWithoutDefinitionsIsRefused() throws IOException {
    write("empty.yaml", "title: Nothing");
    assertTrue(refusalOf("empty.yaml").contains("write them under $defs"));
  }

  @Test
  void twoFilesWithOneIdAreRefused() throws IOException {
    write("a.yaml", "{$id: 'urn:example:types', $defs: {A: {type: string}}}");
    write("b.yaml", "{$id: 'urn:example:types', $defs: {B: {type: string}}}");
    set.add("a.yaml");
    assertEquals("b.yaml has the same $id as another file: urn:example:types", refusalOf("b.yaml"));
  }

  private List<String> namesAddedBy(String resource) {
    return set.add(resource).stream().map(DefinitionSet.Target::name).toList();
  }

  private String refusalOf(String resource) {
    return assertThrows(BrokenSchemaException.class, () -> set.add(resource)).getMessage();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
