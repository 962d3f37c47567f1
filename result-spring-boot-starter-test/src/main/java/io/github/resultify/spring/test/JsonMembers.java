package io.github.resultify.spring.test;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in an error's {@code data}, at which a Jackson visitor notes what is written there.
 *
 * @param enclosing the types around this place
 * @param types the JSON types found so far, by path
 */
record JsonMembers(
    String path, List<Object> enclosing, Map<String, Set<String>> types, JsonCodec json) {

  /** Bounds a generic type that holds ever larger types. */
  private static final int MAX_DEPTH = 12;

  /** Returns the JSON types of the innermost members of an error's {@code data}, by their paths. */
  static Map<String, Set<String>> of(Type data, JsonCodec json) {
    JsonMembers root = new JsonMembers("data", List.of(), new HashMap<>(), json);
    Object writer = json.jacksonWriter();
    if (writer == null) {
      root.is("any");
    } else if (writer.getClass().getName().startsWith("tools.jackson.")) {
      Jackson3Visitor.visit(writer, data, root);
    } else {
      Jackson2Visitor.visit(writer, data, root);
    }
    // The path of a member already says that what holds it is an object or an array.
    Set<String> paths = Set.copyOf(root.types().keySet());
    root.types()
        .forEach(
            (path, types) -> {
              if (path.equals("data") || paths.stream().anyMatch(other -> isInside(other, path))) {
                types.removeAll(Set.of("object", "array"));
              }
            });
    return root.types();
  }

  static boolean isInside(String path, String container) {
    return path.startsWith(container + ".") || path.startsWith(container + "[]");
  }

  void is(String type) {
    types.computeIfAbsent(path, first -> new HashSet<>()).add(type);
  }

  /** Jackson reports every enum as a string, also one whose {@code @JsonValue} is a number. */
  void isStringOrEnum(Class<?> type) {
    Object[] constants = type.getEnumConstants();
    Object written = constants != null && constants.length > 0 ? json.plain(constants[0]) : "";
    is(
        written instanceof BigDecimal
            ? "number"
            : written instanceof Number
                ? "integer"
                : written instanceof Boolean ? "boolean" : "string");
  }

  /** Returns this place with a type entered, or null if there is no need to look into that type. */
  @Nullable JsonMembers enter(Object type, Class<?> raw) {
    if (raw == byte[].class || raw == char[].class) {
      // Their serializers write a string, but report an array.
      is("string");
    } else if (enclosing.contains(type)) {
      is("recursive");
    } else if (raw == Object.class || enclosing.size() == MAX_DEPTH) {
      is("any");
    } else {
      return new JsonMembers(
          path, Stream.concat(enclosing.stream(), Stream.of(type)).toList(), types, json);
    }
    return null;
  }

  /**
   * Returns the cases whose members a value of a declared class can have; none unless it is sealed.
   */
  static List<Class<?>> casesOf(Class<?> type) {
    return type.isSealed() && !type.isEnum() ? List.of(type.getPermittedSubclasses()) : List.of();
  }

  JsonMembers member(String name) {
    return new JsonMembers(path + "." + name, enclosing, types, json);
  }

  JsonMembers element() {
    return new JsonMembers(path + "[]", enclosing, types, json);
  }

  JsonMembers mapValue() {
    return member("*");
  }
}
