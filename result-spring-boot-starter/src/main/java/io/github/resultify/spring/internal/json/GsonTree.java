package io.github.resultify.spring.internal.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads JSON as maps, lists and scalars. By default Gson would make a double of every number. */
final class GsonTree {

  private static final Gson EXACT =
      new GsonBuilder().setObjectToNumberStrategy(json -> exact(json.nextString())).create();

  private GsonTree() {}

  static @Nullable Object read(byte[] json) {
    return EXACT.fromJson(new String(json, StandardCharsets.UTF_8), Object.class);
  }

  private static Number exact(String number) {
    if (!number.matches("-?[0-9]{1,18}")) {
      return new BigDecimal(number);
    }
    long whole = Long.parseLong(number);
    if (whole == (int) whole) {
      return (int) whole;
    }
    return whole;
  }
}
