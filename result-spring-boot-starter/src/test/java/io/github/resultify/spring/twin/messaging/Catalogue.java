package io.github.resultify.spring.twin.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Dimensions.Argument;
import io.github.resultify.spring.twin.messaging.Dimensions.Declaration;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import io.github.resultify.spring.twin.messaging.Dimensions.Value;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.springframework.util.ClassUtils;

/**
 * Writes the listener of a combination in its plain and its Result form. Spring reads annotations
 * and generic signatures, so they are real classes.
 */
final class Catalogue {

  private static final String TEMPLATE =
      """
      import io.github.resultify.Result;
      import io.github.resultify.spring.twin.messaging.Work;
      import java.util.List;
      import java.util.concurrent.CompletableFuture;
      import org.springframework.amqp.rabbit.annotation.*;
      import org.springframework.jms.annotation.*;
      import org.springframework.kafka.annotation.*;
      import org.springframework.messaging.handler.annotation.SendTo;
      import reactor.core.publisher.Mono;

      %s
      public class %s implements java.io.Serializable {
        @org.springframework.beans.factory.annotation.Autowired Work work;

        %s
        public %s on(%s input) { %s; }

        %s
      }
      """;

  private final Broker broker;
  private final List<Combination> combinations;
  private final ClassLoader loader;

  Catalogue(Broker broker, List<Combination> combinations, Path folder) throws IOException {
    this.broker = broker;
    this.combinations = combinations;
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-parameters", "-cp", System.getProperty("java.class.path")));
    for (Combination combination : combinations) {
      for (boolean result : List.of(false, true)) {
        Path file = folder.resolve(nameOf(combination, result) + ".java");
        arguments.add(Files.writeString(file, sourceOf(combination, result)).toString());
      }
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  Class<?> listenerOf(Combination combination, boolean result) {
    return ClassUtils.resolveClassName(nameOf(combination, result), loader);
  }

  private String nameOf(Combination combination, boolean result) {
    return (result ? "ResultListener" : "PlainListener") + combinations.indexOf(combination);
  }

  private String sourceOf(Combination combination, boolean result) {
    Broker.Syntax syntax = broker.syntax(combination);
    String value =
        switch (combination.get(Value.class)) {
          case TEXT -> combination.has(Reply.OWN_DESTINATION) ? syntax.addressedType() : "String";
          case VOID -> "Void";
          case LIST -> "List<Work.Item>";
        };
    String content = result ? "Result<" + value + ", String>" : value;
    String call = result ? "work.result()" : "work.plain()";
    String type =
        switch (combination.get(Timing.class)) {
          case SYNC -> content.equals("Void") ? "void" : content;
          case FUTURE -> "CompletableFuture<" + content + ">";
          case MONO -> "Mono<" + content + ">";
        };
    String body =
        switch (combination.get(Timing.class)) {
          case SYNC -> type.equals("void") ? call : "return " + call;
          case FUTURE -> "return work.future(() -> " + call + ")";
          case MONO -> "return work.mono(() -> " + call + ")";
        };
    boolean onMethod = combination.has(Declaration.METHOD);
    return TEMPLATE.formatted(
        onMethod ? "" : syntax.listener(),
        nameOf(combination, result),
        (onMethod ? syntax.listener() : syntax.handler()) + " " + sendTo(combination, syntax),
        type,
        combination.has(Argument.RAW) ? syntax.rawType() : "String",
        body,
        combination.has(Declaration.CLASS_WITH_ASYNC_HANDLER)
            ? syntax.handler()
                + " public CompletableFuture<Void> other(Integer input) { return null; }"
            : "");
  }

  private static String sendTo(Combination combination, Broker.Syntax syntax) {
    return switch (combination.get(Reply.class)) {
      case NONE -> "";
      case SEND_TO -> "@SendTo(\"${out}\")";
      case EXPRESSION -> "@SendTo(\"!{'${out}'}\")";
      case EMPTY_EXPRESSION -> "@SendTo(\"!{source.headers['absent']}\")";
      case EMPTY_PLACEHOLDER -> "@SendTo(\"${absent:}\")";
      case ADDRESS -> syntax.replyToAddress();
      case OWN_DESTINATION -> combination.has(Format.JSON) ? "@SendTo(\"${out}\")" : "";
    };
  }
}
