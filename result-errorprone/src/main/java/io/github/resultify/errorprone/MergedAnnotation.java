package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.google.errorprone.util.ASTHelpers;
import com.sun.tools.javac.code.Attribute;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** An annotation, found as Spring finds it: also on supertypes and on other annotations. */
record MergedAnnotation(Symbol type, Map<String, Attribute> attributes) {

  private static final String ALIAS_FOR = "org.springframework.core.annotation.AliasFor";

  /**
   * Returns the nearest annotations of the given types: those of the method or of one that it
   * overrides, or else those of the class or of a supertype.
   */
  static List<MergedAnnotation> find(
      Set<String> types, MethodSymbol method, Symbol beanClass, VisitorState state) {
    List<Symbol> places = new ArrayList<>(List.of(method));
    places.addAll(ASTHelpers.findSuperMethods(method, state.getTypes()));
    if (!method.isPrivate()) {
      state.getTypes().closure(beanClass.type).forEach(supertype -> places.add(supertype.tsym));
    }
    return places.stream()
        .map(place -> on(place, types, new HashSet<>()))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<MergedAnnotation> on(Symbol place, Set<String> types, Set<Symbol> visited) {
    List<MergedAnnotation> direct = new ArrayList<>();
    List<MergedAnnotation> composed = new ArrayList<>();
    for (Attribute.Compound mirror : place.getAnnotationMirrors()) {
      MergedAnnotation annotation = of(mirror);
      if (types.contains(annotation.type.getQualifiedName().toString())) {
        direct.add(annotation);
      } else if (visited.add(annotation.type)) {
        on(annotation.type, types, visited)
            .forEach(meta -> composed.add(annotation.override(meta)));
      }
    }
    direct.addAll(composed);
    return direct;
  }

  static MergedAnnotation of(Attribute.Compound mirror) {
    Map<String, Attribute> attributes = new HashMap<>();
    mirror.getElementValues().forEach((key, value) -> attributes.put(key.name.toString(), value));
    return new MergedAnnotation(mirror.type.tsym, attributes);
  }

  /** Applies this annotation's {@code @AliasFor} attributes to one of its meta-annotations. */
  private MergedAnnotation override(MergedAnnotation meta) {
    Map<String, Attribute> merged = new HashMap<>(meta.attributes);
    for (Symbol member : ASTHelpers.getEnclosedElements(type)) {
      for (MergedAnnotation alias : on(member, Set.of(ALIAS_FOR), new HashSet<>())) {
        String name = member.name.toString();
        Attribute value = attributes.getOrDefault(name, ((MethodSymbol) member).getDefaultValue());
        if (value != null
            && alias
                .values("annotation")
                .anyMatch(target -> ((Type) target).tsym.equals(meta.type))) {
          merged.put(alias.texts("attribute", "value").findFirst().orElse(name), value);
        }
      }
    }
    return new MergedAnnotation(meta.type, merged);
  }

  String simpleName() {
    return type.getSimpleName().toString();
  }

  /** Returns what the named attributes were given, with arrays flattened. Defaults are left out. */
  Stream<Object> values(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.ofNullable(attributes.get(name)))
        .flatMap(
            value ->
                value instanceof Attribute.Array array ? Stream.of(array.values) : Stream.of(value))
        .filter(value -> !(value instanceof Attribute.Error))
        .map(Attribute::getValue);
  }

  Stream<String> texts(String... names) {
    return values(names).map(Object::toString).filter(text -> !text.isEmpty());
  }
}
