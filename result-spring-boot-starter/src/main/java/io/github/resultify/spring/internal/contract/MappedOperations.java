package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.List;
import java.util.Set;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/** What a web stack serves, for the test starter's {@code ErrorContract}. */
public interface MappedOperations {

  /** The bean has this name on both web stacks, and exists exactly if the web feature is on. */
  String BEAN_NAME = "resultifyMappedHandlers";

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
