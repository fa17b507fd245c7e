package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.DefinitionSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import tools.jackson.databind.node.ObjectNode;

/**
 * Generates the types for the annotations of one package that have no name: one for each
 * definition.
 */
final class PackageTypes {
  private static final Pattern PLACE_IN_MESSAGE =
      Pattern.compile("^#(?:/(?:\\$defs|definitions)/([^/:]+))?");

  private final String packageName;
  private final CompilerResources resources;
  private final DefinitionSet set;

  /** By their Java names in lower case, since a file system may not tell cases apart. */
  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  /** What references lead to within a definition, such as one of its properties. */
  private final List<DefinitionSet.Target> parts = new ArrayList<>();

  private final Set<String> reported = new HashSet<>();

  private record Definition(ClassName type, DefinitionSet.Target target, Request request) {}

  PackageTypes(String packageName, CompilerResources resources) {
    this.packageName = packageName;
    this.resources = resources;
    this.set = new DefinitionSet(resources);
  }

  void add(Request request) {
    try {
      for (DefinitionSet.Target target : set.add(resources.nameOf(request))) {
        if (target.schema().isMissingNode()) {
          parts.add(target);
        } else {
          define(target, request);
        }
      }
    } catch (BrokenSchemaException | UnreadableException e) {
      fail(request, BuildTool.withAdvice(e));
    }
  }

  /** A schema with a mistake still gets its types, so that the mistake is the only error. */
  void write() {
    if (definitions.isEmpty()
        || !definitions.values().stream().map(this::check).reduce(true, Boolean::logicalAnd)) {
      return;
    }
    Request first = definitions.values().iterator().next().request;
    try {
      write(mapper(), first);
    } catch (BrokenSchemaException | UnreadableException e) {
      fail(first, String.valueOf(e.getMessage()));
    }
  }

  private void write(DefinitionMapper mapper, Request first) {
    Map<Definition, Mapping> mappings = new LinkedHashMap<>();
    definitions
        .values()
        .forEach(each -> mappings.put(each, mapper.mapDefinition(each.target.key())));
    Set<ClassName> unions = new LinkedHashSet<>();
    mapper.declarations.keySet().forEach(type -> unions.add(type.topLevelClassName()));
    mappings.forEach((each, mapping) -> {
      unions.remove(each.type);
      SourceFile.TypeConstant constant =
          new SourceFile.TypeConstant(mapping, each.target.schema(), each.target.name());
      each.request.write(
          new SourceFile(each.type, mapper.declarationsIn(each.type), Optional.of(constant)));
    });
    unions.forEach(union ->
        first.write(new SourceFile(union, mapper.declarationsIn(union), Optional.empty())));
  }

  private void define(DefinitionSet.Target target, Request request) {
    if (CompilerResources.isRootOfText(target.place())) {
      fail(
          request,
          "the schema's root has no name; move it under $defs, or give the annotation a name");
      return;
    }
    ClassName type = ClassName.get(packageName, Identifiers.topLevel(target.name()));
    Definition rival =
        definitions.putIfAbsent(
            type.simpleName().toLowerCase(Locale.ROOT), new Definition(type, target, request));
    if (rival != null) {
      fail(
          request,
          target.place()
              + " and "
              + rival.target.place()
              + " would both be the type "
              + type.simpleName()
              + "; rename one, or refer to the other");
    }
  }

  /** Reports what --check would, and says whether the schema can be used at all. */
  private boolean check(Definition definition) {
    try {
      CompiledSchema schema = Schema.of(definition.target.schema()).compile();
      schema.verify();
      schema.mistakes().forEach(mistake -> fail(definition.request, located(mistake, definition)));
      CompilerResources.slipsIn(schema)
          .map(slip -> located(slip, definition))
          .filter(reported::add)
          .forEach(slip -> definition.request.report(Diagnostic.Kind.WARNING, slip));
      return true;
    } catch (BrokenSchemaException | UnreadableException e) {
      fail(definition.request, located(String.valueOf(e.getMessage()), definition));
      return false;
    }
  }

  /**
   * Rewrites the location in a message so that it names the author's file. A definition is checked
   * together with copies of those that it refers to, so the mistake may be in one of those.
   */
  private String located(String message, Definition checked) {
    Matcher place = PLACE_IN_MESSAGE.matcher(message);
    if (!place.find()) {
      return resources.withLine(checked.target.place() + ": " + message);
    }
    String name = place.group(1);
    Stream<DefinitionSet.Target> targets =
        Stream.concat(definitions.values().stream().map(Definition::target), parts.stream());
    DefinitionSet.Target holder =
        targets.filter(target -> target.name().equals(name)).findFirst().orElse(checked.target);
    return resources.withLine(holder.place() + message.substring(place.end()));
  }

  private DefinitionMapper mapper() {
    Map<String, TypeMapper.Place> places = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (Definition each : definitions.values()) {
      TypeMapper.Place top = TypeMapper.Place.of(each.type);
      places.put(each.target.key(), top);
      names.add(each.type.simpleName());
      parts.stream()
          .filter(part -> part.place().startsWith(each.target.place() + "/"))
          .forEach(part -> places.putIfAbsent(part.key(), top.inner(part.name(), top.owner())));
    }
    ObjectNode byKey = set.gather(NamedSchemas.PREFIX);
    byKey.forEach(PatternMaps::simplify);
    return new DefinitionMapper(new NamedSchemas(byKey), places, names);
  }

  private void fail(Request request, String message) {
    if (reported.add(message)) {
      request.fail(message);
    }
  }
}
