package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.List;
import java.util.Set;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/** What a web stack serves, for the test starter's {@code ErrorContract}. */
public interface MappedOperations {

  /**
   * One request mapping.
   *
   * @param methods empty if it takes any
   */
  record Mapping(Set<RequestMethod> methods, Set<String> paths, HandlerMethod handler) {}

  List<Mapping> mappings();

  /** Returns the codec with which the stack writes problems. */
  JsonCodec json();
}
