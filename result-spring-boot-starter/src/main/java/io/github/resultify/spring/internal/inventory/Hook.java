package io.github.resultify.spring.internal.inventory;

import java.util.Locale;

/** A way in which the starter replaces or changes one of Spring's own objects. */
public enum Hook {
  RETURN_VALUE_HANDLER(false),
  WEBFLUX_EXCEPTION_CACHES(true),
  TRANSACTION_GUARD(false),
  CACHE_GUARD(false),
  RETRY_ADVICE(false),
  MODULITH_ADVICE(false),
  EVENT_LISTENER(false),
  LISTENER_REGISTRY_PROXY(true),
  MESSAGE_LISTENER(true),
  SCHEDULING_PROCESSOR(false),
  LATE_SCHEDULED_JOB(true),
  GRAPHQL_DATA_FETCHER(false),
  GRAPHQL_CATCH_ALL(true);

  private final boolean usesPrivateApi;

  Hook(boolean usesPrivateApi) {
    this.usesPrivateApi = usesPrivateApi;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether the hook depends on a private field or method of Spring. */
  public boolean usesPrivateApi() {
    return usesPrivateApi;
  }
}
