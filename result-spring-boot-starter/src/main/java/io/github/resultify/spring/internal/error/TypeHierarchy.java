package io.github.resultify.spring.internal.error;

import io.github.resultify.spring.internal.SoftCache;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The one definition of "nearest type". */
public final class TypeHierarchy {

  private static final Set<Class<?>> IMPLICIT = Set.of(Object.class, Record.class, Enum.class);

  private static final Comparator<Class<?>> IMPLICIT_LAST =
      Comparator.comparing(IMPLICIT::contains);

  private static final SoftCache<Class<?>, List<Class<?>>> SUPERTYPES =
      new SoftCache<>(TypeHierarchy::walk);

  private TypeHierarchy() {}

  /**
   * Returns a type and its supertypes by distance; at equal distance the superclass comes first,
   * then interfaces as declared. Object, Record and Enum come last, so that {@code Record} never
   * beats a sealed interface.
   */
  public static List<Class<?>> nearestFirst(Class<?> type) {
    return SUPERTYPES.get(type);
  }

  /** Returns whether a type or one of its supertypes has one of the names. */
  public static boolean includes(Class<?> type, Set<String> names) {
    for (Class<?> supertype : nearestFirst(type)) {
      if (names.contains(supertype.getName())) {
        return true;
      }
    }
    return false;
  }

  private static List<Class<?>> walk(Class<?> type) {
    // Without streams, as start-up comes here for every bean before the JIT compiler has run.
    List<Class<?>> types = new ArrayList<>();
    types.add(type);
    for (int i = 0; i < types.size(); i++) {
      Class<?> superclass = types.get(i).getSuperclass();
      if (superclass != null && !types.contains(superclass)) {
        types.add(superclass);
      }
      for (Class<?> parent : types.get(i).getInterfaces()) {
        if (!types.contains(parent)) {
          types.add(parent);
        }
      }
    }
    types.sort(IMPLICIT_LAST);
    return List.copyOf(types);
  }
}
