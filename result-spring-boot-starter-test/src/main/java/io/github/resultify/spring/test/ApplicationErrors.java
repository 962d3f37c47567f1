package io.github.resultify.spring.test;

import io.github.resultify.spring.internal.contract.HandlerProblems;
import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.contract.ProblemForm;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.test.Contract.Code;
import io.github.resultify.spring.test.Contract.Operation;
import io.github.resultify.spring.test.Contract.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;

/** Reads the contract from an application. It lists the problems that OpenAPI would. */
record ApplicationErrors(HandlerProblems problems, JsonCodec json, Contract contract) {

  private static final List<Class<? extends Annotation>> PARAMETERS =
      List.of(
          RequestParam.class,
          PathVariable.class,
          RequestHeader.class,
          CookieValue.class,
          MatrixVariable.class,
          ModelAttribute.class);

  private static final Pattern DESCRIPTIONS =
      Pattern.compile(
          "(org\\.springframework\\.format|org\\.springdoc|io\\.swagger)\\..*|.*\\.Nullable");

  private static final Pattern FRAMEWORK_TYPES =
      Pattern.compile("(java|jakarta|kotlin|reactor|org\\.springframework)\\..*");

  static Contract in(ApplicationContext context) {
    MappedOperations stack = context.getBeanProvider(MappedOperations.class).getIfAvailable();
    if (stack == null) {
      throw new IllegalArgumentException(
          "This context has no web support of Resultify. Use @SpringBootTest with a web environment, and leave result.web.enabled on.");
    }
    ApplicationErrors errors =
        new ApplicationErrors(
            HandlerProblems.in(((ConfigurableApplicationContext) context).getBeanFactory()),
            stack.json(),
            new Contract());
    stack.mappings().forEach(errors::add);
    return errors.contract();
  }

  private void add(MappedOperations.Mapping mapping) {
    HandlerMethod handler = mapping.handler();
    // Boot's error controller and springdoc's routes are not the application's API.
    if (handler.getBeanType().getName().matches("org\\.spring(framework\\.boot|doc)\\..*")) {
      return;
    }
    List<MethodParameter> inputs = List.of(handler.getMethodParameters());
    Map<String, Set<ProblemForm>> forms =
        problems
            .of(
                handler,
                inputs.stream().anyMatch(ApplicationErrors::isBody),
                inputs.stream().anyMatch(ApplicationErrors::isParameter))
            .byStatus(Contract.ANY_STATUS);
    JsonCodec viewed = json.viewedBy(handler.getReturnType());
    List<String> methods =
        mapping.methods().isEmpty()
            ? List.of("ANY")
            : mapping.methods().stream().map(Enum::name).toList();
    for (String method : methods) {
      for (String path : mapping.paths()) {
        Map<Code, Shape> errors =
            contract.errorsOf(Operation.of(method + " " + (path.isEmpty() ? "/" : path)));
        forms.forEach(
            (status, ofStatus) ->
                ofStatus.forEach(form -> add(form, status, false, viewed, errors)));
      }
    }
  }

  private static void add(
      ProblemForm form, String status, boolean inList, JsonCodec json, Map<Code, Shape> errors) {
    if (form instanceof ProblemForm.Multiple multiple) {
      multiple.entries().forEach(entry -> add(entry, status, true, json, errors));
      return;
    }
    Shape shape = errors.computeIfAbsent(new Code(form.code(), inList), first -> new Shape());
    shape.statuses().add(status);
    Type data =
        form instanceof ProblemForm.Single single
            ? single.data()
            : form instanceof ProblemForm.Invalid invalid ? invalid.data() : null;
    if (data != null) {
      JsonMembers.of(data, json)
          .forEach((path, types) -> types.forEach(type -> shape.addMember(path, type)));
    }
    if (form instanceof ProblemForm.Single single && single.pointer() != null) {
      shape.addMember(
          (inList ? "pointer" : "errors[].pointer")
              + (single.pointer().isEmpty() ? "" : " = " + single.pointer()),
          "string");
    }
  }

  private static boolean isBody(MethodParameter input) {
    return input.hasParameterAnnotation(RequestBody.class)
        || input.hasParameterAnnotation(RequestPart.class)
        || HttpEntity.class.isAssignableFrom(input.getParameterType());
  }

  /** A validated object can be invalid wherever it comes from. */
  private static boolean isParameter(MethodParameter input) {
    Annotation[] annotations = input.getParameterAnnotations();
    return PARAMETERS.stream().anyMatch(input::hasParameterAnnotation)
        || (Stream.of(annotations).allMatch(ApplicationErrors::onlyDescribes)
            && isBoundByDefault(input.nestedIfOptional().getNestedParameterType()))
        || (!isBody(input)
            && Stream.of(annotations)
                .anyMatch(
                    annotation -> annotation.annotationType().getSimpleName().startsWith("Valid")));
  }

  /** Any other annotation may tell an argument resolver where the value comes from. */
  private static boolean onlyDescribes(Annotation annotation) {
    Class<?> type = annotation.annotationType();
    return DESCRIPTIONS.matcher(type.getName()).matches()
        || MergedAnnotations.from(type).isPresent("jakarta.validation.Constraint");
  }

  /**
   * Spring binds a simple type from a request parameter, and a class of the application as a model
   * attribute.
   */
  private static boolean isBoundByDefault(Class<?> type) {
    return BeanUtils.isSimpleProperty(type)
        ? !List.of(Locale.class, TimeZone.class, ZoneId.class).contains(type)
        : !FRAMEWORK_TYPES.matcher(type.getName()).matches();
  }
}
