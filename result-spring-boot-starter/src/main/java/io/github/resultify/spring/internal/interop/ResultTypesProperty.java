package io.github.resultify.spring.internal.interop;

import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.interop.ResultView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** Reads {@code result.types}. Post-processors need it before a properties bean could be bound. */
public final class ResultTypesProperty {

  public static final String NAME = "result.types";

  private ResultTypesProperty() {}

  /** Returns the types that an environment names, or throws if an entry cannot work. */
  public static ResultTypes read(Environment environment, @Nullable ClassLoader loader) {
    List<ResultView<?>> views = new ArrayList<>();
    for (String entry :
        Binder.get(environment).bind(NAME, Bindable.listOf(String.class)).orElseGet(List::of)) {
      if (!entry.isBlank()) {
        views.addAll(viewsOf(entry.strip(), loader));
      }
    }
    return views.isEmpty() ? ResultTypes.RESULT_ONLY : new ResultTypes(views);
  }

  private static List<ResultView<?>> viewsOf(String entry, @Nullable ClassLoader loader) {
    for (KnownLibrary library : KnownLibrary.ALL) {
      if (library.name().equalsIgnoreCase(entry)) {
        if (!library.isPresent()) {
          throw refusal(
              entry,
              "but " + library.marker() + " is not on the class path",
              "Add the dependency " + library.artifact() + ", or remove the entry.");
        }
        return library.views().get();
      }
    }
    try {
      return List.of(checked(entry, create(entry, ClassUtils.forName(entry, loader))));
    } catch (ClassNotFoundException unknown) {
      throw refusal(
          entry,
          "which is neither a known name nor a class",
          "Write "
              + KnownLibrary.ALL.stream().map(KnownLibrary::name).collect(joining(", "))
              + ", or the full name of a class that implements ResultView.");
    } catch (LinkageError absent) {
      throw refusal(
          entry,
          "which cannot be loaded",
          "Add the library that it needs, or remove the entry.",
          absent);
    }
  }

  private static ResultView<?> create(String entry, Class<?> type) {
    if (!ResultView.class.isAssignableFrom(type)) {
      throw refusal(
          entry,
          "which does not implement " + ResultView.class.getName(),
          "Name a view of the result type, and not the type itself.");
    }
    Object kotlinObject = KotlinTypes.instanceOf(type);
    try {
      return (ResultView<?>)
          (kotlinObject != null
              ? kotlinObject
              : BeanUtils.instantiateClass(type.getDeclaredConstructor()));
    } catch (NoSuchMethodException | BeanInstantiationException failure) {
      throw refusal(
          entry,
          "which cannot be created",
          "Make it a concrete class with a constructor that has no parameters and does not throw.",
          failure);
    }
  }

  private static ResultView<?> checked(String entry, ResultView<?> view) {
    Class<?> type = view.type();
    if (type == null || ResultTypes.RESULT_ONLY.canBeResult(type) || Wrapper.of(type) != null) {
      throw refusal(
          entry,
          "whose type() is " + (type != null ? type.getName() : "null"),
          "Return the class of your own result type. It cannot be Result, a supertype of Result, or a wrapper such as Optional or a future.");
    }
    return view;
  }

  private static SetupException refusal(String entry, String fault, String remedy) {
    return new SetupException(NAME + " has the entry '" + entry + "', " + fault, remedy);
  }

  private static SetupException refusal(
      String entry, String fault, String remedy, Throwable cause) {
    SetupException refusal =
        refusal(
            entry, fault + " (" + NestedExceptionUtils.getMostSpecificCause(cause) + ")", remedy);
    refusal.addSuppressed(cause);
    return refusal;
  }
}
