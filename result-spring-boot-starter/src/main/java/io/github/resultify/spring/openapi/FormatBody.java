package io.github.resultify.spring.openapi;

import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.internal.DeclaredBeanTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.http.MediaType;

/** What the application's {@link ErrorFormat} sends. */
record FormatBody(Type type, String mediaType) {

  static Optional<FormatBody> in(ConfigurableListableBeanFactory beans) {
    return Stream.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, ErrorFormat.class))
        .filter(name -> beans.getBean(name) == beans.getBean(ErrorFormat.class))
        .findFirst()
        .map(
            name -> {
              Type body =
                  DeclaredBeanTypes.of(name, beans).stream()
                      .map(
                          type ->
                              TypeArguments.concrete(
                                  TypeArguments.argument(type.as(ErrorFormat.class), 0)))
                      .filter(type -> type != Object.class)
                      .findFirst()
                      .orElse(Object.class);
              MediaType media = beans.getBean(name, ErrorFormat.class).mediaType();
              return new FormatBody(body, media.getType() + "/" + media.getSubtype());
            });
  }
}
