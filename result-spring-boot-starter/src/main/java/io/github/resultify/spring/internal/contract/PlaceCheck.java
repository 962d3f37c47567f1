package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.StartUpLog;
import io.github.resultify.spring.internal.shape.ResultMethod;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Warns once of each Result method that a framework will call, or implement, without our support.
 */
record PlaceCheck(ConfigurableApplicationContext context) implements SmartInitializingSingleton {

  @Override
  public void afterSingletonsInstantiated() {
    if (!StartUpLog.isOn()) {
      return;
    }
    List<PlaceWarning> places = PlaceWarning.allIn(context);
    for (Class<?> type : BeanTypes.allIn(context.getBeanFactory())) {
      List<ResultMethod> methods = ResultMethod.allOf(type);
      Set<String> ofType = methods.isEmpty() ? Set.of() : annotationsOf(type);
      methods.forEach(method -> check(method, ofType, places));
    }
  }

  private static void check(ResultMethod method, Set<String> ofType, List<PlaceWarning> places) {
    Set<String> own = annotationsOf(method.method());
    List<String> faults = new ArrayList<>();
    for (PlaceWarning place : places) {
      boolean annotated =
          !Collections.disjoint(place.annotations(), own)
              || (place.isInherited() && !Collections.disjoint(place.annotations(), ofType));
      if (annotated && place.applies().test(method)) {
        faults.add("If it is an Err, " + place.fate() + ". " + place.mend() + ".");
      }
    }
    if (!faults.isEmpty()) {
      StartUpLog.warn(
          method
              + " returns a Result where Resultify cannot handle one. "
              + String.join(" ", faults));
    }
  }

  private static Set<String> annotationsOf(AnnotatedElement element) {
    Set<String> names = new HashSet<>();
    for (MergedAnnotation<?> annotation :
        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) {
      names.add(annotation.getType().getName());
    }
    return names;
  }
}
