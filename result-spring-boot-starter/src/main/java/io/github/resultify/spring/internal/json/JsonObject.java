package io.github.resultify.spring.internal.json;

import java.util.LinkedHashMap;

/**
 * A JSON object whose values are each serialized like a root value. In an ordinary map, Jackson
 * would leave out their type ids.
 */
public final class JsonObject extends LinkedHashMap<String, Object> {}
