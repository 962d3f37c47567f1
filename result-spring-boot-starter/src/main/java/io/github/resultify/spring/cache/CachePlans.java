package io.github.resultify.spring.cache;

import io.github.resultify.spring.internal.advice.GuardedInvocation;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodClassKey;

/** Works out once per method how a guard treats it. */
final class CachePlans<P> {

  private final ResultInventory inventory;
  private final BiFunction<ResultMethod, GuardedInvocation, P> planner;
  private final Map<Method, Boolean> ruledOut = new ConcurrentHashMap<>();
  private final Map<MethodClassKey, Optional<P>> plans = new ConcurrentHashMap<>();

  CachePlans(ResultInventory inventory, BiFunction<ResultMethod, GuardedInvocation, P> planner) {
    this.inventory = inventory;
    this.planner = planner;
  }

  /** Returns the plan for a call, or null if its method cannot give a Result. */
  @Nullable P of(MethodInvocation invocation) {
    if (ruledOut.computeIfAbsent(invocation.getMethod(), inventory::rulesOut)) {
      return null;
    }
    GuardedInvocation call = new GuardedInvocation(invocation);
    return plans
        .computeIfAbsent(
            new MethodClassKey(call.getMethod(), call.targetClass()),
            key ->
                Optional.ofNullable(call.findIn(inventory))
                    .map(method -> planner.apply(method, call)))
        .orElse(null);
  }
}
