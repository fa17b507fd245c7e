package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A type that is to be written. */
sealed interface Declaration {
  ClassName name();

  String description();

  /** The builder of its source, without modifiers or nested types. */
  TypeSpec.Builder write();

  /**
   * An object or a tuple. Its lists fill up after it is made, since a property may lead back to it.
   *
   * @param remainder the component for the properties or items that have no schema of their own, if
   *     there can be any
   * @param unions the sealed interfaces that it implements
   */
  record OfRecord(
      ClassName name,
      String description,
      boolean isTuple,
      List<Component> components,
      List<Component> remainder,
      Set<ClassName> unions)
      implements Declaration {
    /** A method has at most 255 parameters, and a long or double counts as two. */
    private static final int MOST_COMPONENTS = 120;

    @Override
    public TypeSpec.Builder write() {
      return components.size() > MOST_COMPONENTS
          ? new WideRecordWriter(this).write()
          : new RecordWriter(this).write();
    }
  }

  /** A string enum, with its values by the names of their constants. */
  record OfEnum(ClassName name, String description, Map<String, String> constants)
      implements Declaration {
    @Override
    public TypeSpec.Builder write() {
      return ChoiceWriter.write(this);
    }
  }

  /** A union of objects, each under the value of its tag. */
  record OfUnion(ClassName name, String description, String tag, Map<String, ClassName> members)
      implements Declaration {
    @Override
    public TypeSpec.Builder write() {
      return ChoiceWriter.write(this);
    }
  }
}
