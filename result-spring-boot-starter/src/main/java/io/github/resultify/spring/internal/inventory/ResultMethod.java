package io.github.resultify.spring.internal.inventory;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/**
 * A method that can give a Result, however it wraps it. The {@link ResultInventory} makes these.
 */
public final class ResultMethod {

  private final ResultInventory inventory;
  private final Class<?> owner;
  private final Method method;
  private final Shape shape;
  private final List<ResultType> nesting;
  private final boolean named;
  private volatile @Nullable Set<Place> places;
  private volatile @Nullable List<ErrorCases> errors;

  ResultMethod(ResultInventory inventory, Class<?> owner, Method method, Shape shape) {
    this.inventory = inventory;
    ResultTypes types = inventory.types();
    this.owner = owner;
    this.method = method;
    this.shape = shape;
    this.nesting = types.nestingOf(shape.content());
    this.named = types.isNamed(shape.content().toClass());
  }

  /** Returns the bean's class, which may have inherited the method. */
  public Class<?> owner() {
    return owner;
  }

  public Method method() {
    return method;
  }

  public Shape shape() {
    return shape;
  }

  /**
   * Returns whether the signature promises a Result. If it says Object or a type variable instead,
   * only the returned value tells.
   */
  public boolean isDeclared() {
    return !nesting.isEmpty();
  }

  /**
   * Returns whether it declares a type from {@code result.types}, which the starter cannot build.
   */
  public boolean declaresNamedType() {
    return named;
  }

  /** Returns T and E. Only for a method that {@link #isDeclared declares} its Result. */
  public ResultType result() {
    return nesting.get(0);
  }

  /** Returns T and E of the Result, and of each Result that is declared inside its Ok. */
  public List<ResultType> nesting() {
    return nesting;
  }

  /** Returns the type of the value that is left without any Ok around it. */
  public ResolvableType valueType() {
    return nesting.get(nesting.size() - 1).value();
  }

  /** Returns E, and the E of each Result that is declared inside the Ok. */
  public List<ResolvableType> errorTypes() {
    return nesting.stream().map(ResultType::error).toList();
  }

  /** Returns the cases of each of the {@link #errorTypes}. */
  public List<ErrorCases> errors() {
    List<ErrorCases> known = errors;
    if (known == null) {
      known = errorTypes().stream().map(inventory::errorsOf).toList();
      errors = known;
    }
    return known;
  }

  public boolean isAt(Place place) {
    return places().contains(place);
  }

  /**
   * Returns an annotation of the method, or else of its class, by name since it may be optional.
   */
  public MergedAnnotation<?> annotation(String name) {
    MergedAnnotation<?> own =
        MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).get(name);
    return own.isPresent()
        ? own
        : MergedAnnotations.from(owner, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).get(name);
  }

  /** Returns whether the method itself has a {@code @RequestMapping}. */
  public boolean isRequestHandler() {
    return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
        .isPresent("org.springframework.web.bind.annotation.RequestMapping");
  }

  public boolean isAtAnyPlace() {
    return !places().isEmpty();
  }

  private Set<Place> places() {
    Set<Place> known = places;
    if (known == null) {
      known = AbsentClasses.readOr(() -> Place.of(method, owner), Set.of());
      places = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return ClassUtils.getShortName(Proxy.isProxyClass(owner) ? method.getDeclaringClass() : owner)
        + "."
        + KotlinTypes.nameOf(method)
        + "()";
  }
}
