package io.github.resultify.spring.openapi;

import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.web.DeclaredFormat;
import java.lang.reflect.Type;
import java.util.Optional;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/** What the application's {@link ErrorFormat} sends. */
record FormatBody(Type type, String mediaType) {

  static Optional<FormatBody> in(ConfigurableListableBeanFactory beans) {
    return DeclaredFormat.in(beans)
        .map(
            declared -> {
              MediaType media = declared.format().mediaType();
              return new FormatBody(
                  declared.body().getType(), media.getType() + "/" + media.getSubtype());
            });
  }

  boolean isEmpty() {
    return NoValue.is(ResolvableType.forType(type).toClass());
  }
}
