package io.github.resultify.spring.internal.json;

import java.util.LinkedHashMap;

/**
 * Members whose values are each written as if they stood alone. In an ordinary map, Jackson would
 * leave out their type ids.
 */
public final class JsonObject extends LinkedHashMap<String, Object> {}
