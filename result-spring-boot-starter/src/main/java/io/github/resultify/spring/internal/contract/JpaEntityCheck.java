package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.status.StatusForecast;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Warns of an error whose {@code data} would contain a JPA entity. */
record JpaEntityCheck(
    ErrorCatalog catalog, StartUpReport report, ConfigurableListableBeanFactory beans) {

  private static final String ENTITY = "jakarta.persistence.Entity";
  private static final Set<String> MARKS = Set.of(ENTITY, "jakarta.persistence.MappedSuperclass");
  private static final List<Class<?>> CONTAINERS =
      List.of(Iterable.class, Map.class, Map.Entry.class, Optional.class, AtomicReference.class);

  /** Ends the search in a generic record that holds ever larger types. */
  private static final int MAX_DEPTH = 16;

  void run() {
    if (!ClassUtils.isPresent(ENTITY, beans.getBeanClassLoader())) {
      return;
    }
    Supplier<JsonCodec> json = SingletonSupplier.of(() -> JsonCodec.ofMapperIn(beans));
    // Fields are quick to search. The mapper is asked only about an error that has an entity there.
    Search held = new Search(JpaEntityCheck::fieldsOf);
    Search written =
        new Search(
            type ->
                Objects.requireNonNullElseGet(
                    json.get().writtenMembersOf(type), () -> fieldsOf(type)));
    for (ErrorCatalog.Entry entry : catalog.entries()) {
      ErrorCase error = entry.error();
      if (held.pathFrom(error.type()) != null && error.hasData() && sendsData(entry)) {
        String path = written.pathFrom(error.type());
        if (path != null) {
          report.warn(
              Topic.MISTAKES,
              error.name()
                  + path
                  + ", so a client gets the entity's fields, and a lazy one can fail the response."
                  + " Put its id or a record into the error instead, or mark the member @JsonIgnore.");
        }
      }
    }
  }

  /** A 5xx has no {@code data}. An error without a status is likely to get a 4xx next. */
  private boolean sendsData(ErrorCatalog.Entry entry) {
    StatusForecast.PossibleStatuses possible = catalog.statusOf(entry);
    return catalog.isSent(entry)
        && (!possible.mapped()
            || !possible.complete()
            || possible.statuses().stream().anyMatch(status -> status < 500));
  }

  private static List<Member> fieldsOf(Class<?> type) {
    List<Member> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null && !isJdkType(owner); owner = owner.getSuperclass()) {
      for (Field field : AbsentClasses.readOr(owner::getDeclaredFields, new Field[0])) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          fields.add(field);
        }
      }
    }

    return fields;
  }

  private static boolean isJdkType(Class<?> type) {
    return type.isPrimitive() || type.getName().startsWith("java.");
  }

  private static boolean isEntity(Class<?> type) {
    for (Annotation annotation : type.getAnnotations()) {
      if (MARKS.contains(annotation.annotationType().getName())) {
        return true;
      }
    }
    return false;
  }

  /** A search through some of the members of each type. */
  private static final class Search {

    private final Function<Class<?>, List<Member>> members;

    /** The types that are known to hold no entity. Later searches skip them too. */
    private final Set<Type> seen = new HashSet<>();

    Search(Function<Class<?>, List<Member>> members) {
      this.members = members;
    }

    /** Returns a text such as {@code .loan.member holds the JPA entity Member}, or null. */
    @Nullable String pathFrom(ResolvableType error) {
      String path = pathFrom(error, 0);
      if (path != null) {
        seen.clear();
      }
      return path;
    }

    private @Nullable String pathFrom(ResolvableType type, int depth) {
      Class<?> raw = type.toClass();
      if (raw.isEnum() || depth > MAX_DEPTH) {
        return null;
      }
      List<ResolvableType> contents = contentsOf(type);
      if (!raw.isArray()
          && ((isJdkType(raw) && contents.isEmpty()) || !seen.add(TypeArguments.concrete(type)))) {
        return null;
      }
      if (isEntity(raw)) {
        return members.apply(raw).isEmpty() ? null : " holds the JPA entity " + raw.getSimpleName();
      }
      for (ResolvableType content : contents) {
        String path = pathFrom(content, depth + 1);
        if (path != null) {
          return path;
        }
      }
      for (Member member : members.apply(raw)) {
        Type declared =
            member instanceof Field field
                ? field.getGenericType()
                : ((Method) member).getGenericReturnType();
        String path =
            pathFrom(
                ResolvableType.forType(declared, type.as(member.getDeclaringClass())), depth + 1);
        if (path != null) {
          return "." + member.getName() + path;
        }
      }
      return null;
    }

    /** Returns the elements of a container, or the subtypes of a sealed type. */
    private static List<ResolvableType> contentsOf(ResolvableType type) {
      Class<?> raw = type.toClass();
      if (raw.isArray()) {
        return List.of(type.getComponentType());
      }
      for (Class<?> container : CONTAINERS) {
        if (container.isAssignableFrom(raw)) {
          ResolvableType[] arguments = type.as(container).getGenerics();
          // A map's keys are written as text.
          return List.of(arguments[arguments.length - 1]);
        }
      }
      return !isJdkType(raw) && raw.isSealed()
          ? Stream.of(raw.getPermittedSubclasses()).map(ResolvableType::forClass).toList()
          : List.of();
    }
  }
}
