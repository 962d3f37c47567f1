package io.github.resultify.spring.internal.shape;

import io.github.resultify.spring.internal.SoftCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Mono;

/** The one list of what can hold a Result. */
final class Wrappers {

  private static final boolean REACTOR_PRESENT = isPresent("reactor.core.publisher.Mono");

  private static final List<Wrapper> ALL = list();

  private static final SoftCache<Class<?>, Optional<Wrapper>> BY_TYPE =
      new SoftCache<>(type -> Optional.ofNullable(search(type)));

  private Wrappers() {}

  private static List<Wrapper> list() {
    List<Wrapper> all = new ArrayList<>(JdkWrappers.all());
    if (isPresent("org.springframework.http.HttpEntity")) {
      all.addAll(WebWrappers.all());
    }
    return List.copyOf(all);
  }

  private static boolean isPresent(String name) {
    return ClassUtils.isPresent(name, Wrappers.class.getClassLoader());
  }

  static @Nullable Wrapper mono() {
    return REACTOR_PRESENT ? find(Mono.class) : null;
  }

  static @Nullable Wrapper find(Class<?> type) {
    return BY_TYPE.get(type).orElse(null);
  }

  private static @Nullable Wrapper search(Class<?> type) {
    // Reactive types are checked first, because some of Reactor's classes also implement Callable.
    if (REACTOR_PRESENT && !CompletionStage.class.isAssignableFrom(type)) {
      ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type);
      if (adapter != null) {
        return adapter.isMultiValue() || adapter.isNoValue() ? null : new ReactiveWrapper(adapter);
      }
    }
    for (Wrapper wrapper : ALL) {
      if (wrapper.base().isAssignableFrom(type)) {
        return wrapper;
      }
    }
    return null;
  }
}
