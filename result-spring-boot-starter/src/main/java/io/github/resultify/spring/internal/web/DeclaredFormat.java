package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.internal.DeclaredBeanTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Type;
import java.util.Optional;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;

/**
 * The application's {@link ErrorFormat} bean.
 *
 * @param body the type of its bodies, or Object if it does not say
 */
public record DeclaredFormat(String name, ErrorFormat<?> format, ResolvableType body) {

  /** Throws if the application has several, and none is primary. */
  public static Optional<DeclaredFormat> in(ConfigurableListableBeanFactory beans) {
    String[] names = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, ErrorFormat.class);
    if (names.length == 0) {
      return Optional.empty();
    }
    String name =
        names.length == 1 ? names[0] : beans.resolveNamedBean(ErrorFormat.class).getBeanName();
    Type body =
        DeclaredBeanTypes.of(name, beans).stream()
            .map(
                type ->
                    TypeArguments.concrete(TypeArguments.argument(type.as(ErrorFormat.class), 0)))
            .filter(type -> type != Object.class)
            .findFirst()
            .orElse(Object.class);
    return Optional.of(
        new DeclaredFormat(
            name, beans.getBean(name, ErrorFormat.class), ResolvableType.forType(body)));
  }
}
