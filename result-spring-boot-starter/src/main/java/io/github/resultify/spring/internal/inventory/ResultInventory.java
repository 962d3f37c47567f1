package io.github.resultify.spring.internal.inventory;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.interop.ResultTypesProperty;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodClassKey;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds, once per class, the methods that can give a Result. Hooks, start-up checks and native
 * hints all ask it. Each application context has its own.
 */
public final class ResultInventory {

  private static final String BEAN_NAME = "resultifyInventory";

  private final ConfigurableListableBeanFactory beans;
  private final ResultTypes types;
  private final Map<MethodClassKey, Optional<ResultMethod>> byMethod = new ConcurrentHashMap<>();
  private final Map<Class<?>, List<ResultMethod>> byClass = new ConcurrentHashMap<>();

  private final Map<Type, ErrorCases> byErrorType = new ConcurrentHashMap<>();
  private final StartUpReport report = new StartUpReport();

  private ResultInventory(ConfigurableListableBeanFactory beans, ResultTypes types) {
    this.types = types;
    this.beans = beans;
  }

  /**
   * Returns the inventory of a context or bean factory. It has no bean definition, because
   * post-processors need it before beans can be injected, and a test slice may load any one
   * feature.
   */
  public static ResultInventory of(BeanFactory factory) {
    ConfigurableListableBeanFactory beans =
        (ConfigurableListableBeanFactory)
            (factory instanceof ApplicationContext context
                ? context.getAutowireCapableBeanFactory()
                : factory);
    // Post-processors come here for every prototype and request bean, so only the first call locks.
    if (beans.getSingleton(BEAN_NAME) instanceof ResultInventory known) {
      return known;
    }
    synchronized (ResultInventory.class) {
      if (beans.containsSingleton(BEAN_NAME)) {
        return (ResultInventory) requireNonNull(beans.getSingleton(BEAN_NAME));
      }
      ResultInventory inventory = new ResultInventory(beans, typesIn(beans));
      beans.registerSingleton(BEAN_NAME, inventory);
      return inventory;
    }
  }

  public StartUpReport report() {
    return report;
  }

  /** Returns the cases of an error type. All methods that declare the type share them. */
  public ErrorCases errorsOf(ResolvableType errorType) {
    return byErrorType.computeIfAbsent(
        TypeArguments.concrete(errorType), type -> ErrorCases.of(ResolvableType.forType(type)));
  }

  /** A context registers its environment before it runs any post-processor. */
  private static ResultTypes typesIn(ConfigurableListableBeanFactory beans) {
    return beans.getSingleton(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME)
            instanceof Environment environment
        ? ResultTypesProperty.read(environment, beans.getBeanClassLoader())
        : ResultTypes.RESULT_ONLY;
  }

  /** Returns a separate inventory of the same beans, as if other types were named. */
  public ResultInventory assuming(ResultTypes others) {
    return new ResultInventory(beans, others);
  }

  /** Returns the types that count as a Result in this context. */
  public ResultTypes types() {
    return types;
  }

  /** Returns a method of a class if it declares a Result or could return one; else null. */
  public @Nullable ResultMethod find(Method method, Class<?> owner) {
    // Most methods end here, before their generic signature is parsed.
    if (rulesOut(method)) {
      return null;
    }
    return byMethod
        .computeIfAbsent(new MethodClassKey(method, owner), key -> inspect(method, owner))
        .orElse(null);
  }

  /**
   * Returns whether the erased return type alone shows that a method gives no Result, in any class.
   */
  public boolean rulesOut(Method method) {
    Class<?> returned = method.getReturnType();
    return returned.isPrimitive() || (!types.canBeResult(returned) && Wrapper.of(returned) == null);
  }

  /** Returns a method of a class if it declares a Result; else null. */
  public @Nullable ResultMethod findDeclared(Method method, Class<?> owner) {
    ResultMethod found = find(method, owner);
    return found != null && found.isDeclared() ? found : null;
  }

  /** Returns the methods of a class that can give a Result, inherited and private ones too. */
  public List<ResultMethod> methodsOf(Class<?> type) {
    return byClass.computeIfAbsent(ClassUtils.getUserClass(type), this::scan);
  }

  /**
   * Returns a method of a bean that can give a Result at a place, or null. Every bean is asked this
   * when it is created, also one in Spring's packages: it may be the application's, and its Err
   * would be lost.
   */
  public @Nullable ResultMethod firstAt(Place place, Object bean) {
    for (ResultMethod method : methodsOf(AopProxyUtils.ultimateTargetClass(bean))) {
      if (method.isAt(place)) {
        return method;
      }
    }
    return null;
  }

  /** Returns those methods of a class that declare a Result. */
  public List<ResultMethod> declaredBy(Class<?> type) {
    return methodsOf(type).stream().filter(ResultMethod::isDeclared).toList();
  }

  /**
   * Returns the methods of all beans that can give a Result. No bean is created for this, so a bean
   * that does not exist yet counts with the type that its definition names. Its real class may have
   * more methods, which a hook finds with {@link #methodsOf} when it sees the bean.
   */
  public List<ResultMethod> methodsOfBeans() {
    List<ResultMethod> methods = new ArrayList<>();
    for (Class<?> type : new LinkedHashSet<>(BeanTypes.byName(beans).values())) {
      methods.addAll(methodsOf(type));
    }
    return methods;
  }

  /**
   * Returns whether any bean declares a Result. A call of {@code orThrow()} shows in no signature,
   * so this is the only sign that there may be one.
   */
  public boolean anyBeanDeclaresResult() {
    return methodsOfBeans().stream().anyMatch(ResultMethod::isDeclared);
  }

  /** Returns the same methods as {@link #methodsOfBeans}, under the name of each bean. */
  public Map<String, List<ResultMethod>> methodsByBean() {
    Map<String, List<ResultMethod>> methods = new LinkedHashMap<>();
    for (Map.Entry<String, Class<?>> bean : BeanTypes.byName(beans).entrySet()) {
      methods.put(bean.getKey(), methodsOf(bean.getValue()));
    }
    return methods;
  }

  /** Returns the methods that a type declares; none if they cannot be the application's. */
  public static Method[] ownMethodsOf(Class<?> type) {
    return type.getName().startsWith("java.") || Proxy.isProxyClass(type)
        ? new Method[0]
        : AbsentClasses.readOr(() -> ReflectionUtils.getDeclaredMethods(type), new Method[0]);
  }

  private Optional<ResultMethod> inspect(Method method, Class<?> owner) {
    Shape shape = types.shapeOf(method, owner);
    if (!types.canBeResult(shape.content().toClass())) {
      return Optional.empty();
    }
    // Java loads the bound of a type variable only now. If it is absent, the returned value has to
    // tell.
    return AbsentClasses.readOr(
            () -> Optional.of(new ResultMethod(this, owner, method, shape)),
            Optional.<ResultMethod>empty())
        .or(
            () ->
                Optional.of(new ResultMethod(this, owner, method, Shape.of(ResolvableType.NONE))));
  }

  private List<ResultMethod> scan(Class<?> owner) {
    Map<String, ResultMethod> bySignature = new LinkedHashMap<>();
    for (Class<?> declaring : TypeHierarchy.nearestFirst(owner)) {
      for (Method method : ownMethodsOf(declaring)) {
        ResultMethod found = method.isSynthetic() ? null : find(method, owner);
        if (found != null) {
          // A lambda's method has lost the type that its interface declares.
          bySignature.merge(
              signatureOf(method, owner),
              found,
              (nearer, further) -> nearer.isDeclared() || !further.isDeclared() ? nearer : further);
        }
      }
    }
    return List.copyOf(bySignature.values());
  }

  /** Returns the same text for a method and for those that it overrides. */
  private static String signatureOf(Method method, Class<?> owner) {
    // With the fallback, a method and the one that it overrides are at worst both listed.
    Method called =
        method.getDeclaringClass() == owner
            ? method
            : AbsentClasses.readOr(
                () ->
                    BridgeMethodResolver.findBridgedMethod(
                        ClassUtils.getMostSpecificMethod(method, owner)),
                method);
    return method.getName() + Arrays.toString(called.getParameterTypes());
  }
}
