package io.github.resultify.spring.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/** The application's {@code @ExceptionHandler} methods, as opposed to those that Boot brings. */
public final class OwnExceptionHandlers {

  private final Supplier<List<ControllerAdviceBean>> advice;
  private final Map<Class<?>, List<ExceptionHandlerMethodResolver>> byController =
      new ConcurrentHashMap<>();

  public OwnExceptionHandlers(ApplicationContext context) {
    this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
  }

  /** Returns those that apply to a controller. */
  public Stream<ExceptionHandlerMethodResolver> of(Class<?> controller) {
    return byController.computeIfAbsent(controller, this::find).stream();
  }

  private List<ExceptionHandlerMethodResolver> find(Class<?> controller) {
    List<ExceptionHandlerMethodResolver> handlers =
        new ArrayList<>(List.of(new ExceptionHandlerMethodResolver(controller)));
    for (ControllerAdviceBean bean : advice.get()) {
      Class<?> type = bean.getBeanType();
      if (type != null
          && !type.getName().startsWith("org.springframework.boot.")
          && bean.isApplicableToBeanType(controller)) {
        handlers.add(new ExceptionHandlerMethodResolver(type));
      }
    }
    return handlers;
  }
}
