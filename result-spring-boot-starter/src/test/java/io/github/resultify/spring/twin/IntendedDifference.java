package io.github.resultify.spring.twin;

/**
 * Every way in which a method may differ from its twin. A suite that allows for one names it here,
 * and docs/reference/differences.md explains it.
 */
public enum IntendedDifference {
  // HTTP
  EMPTY_OK_IS_204,
  EMPTY_OK_OF_AN_OPERATION,
  ERR_SKIPS_CATCH_ALL,
  ERR_SKIPS_RESOLVERS,
  ERR_DROPS_HEADERS_OF_THE_OK,
  INVALID_INPUT_HAS_OUR_BODY,
  PROBLEM_HAS_ITS_OWN_HEADERS,
  NO_ERROR_DISPATCH,
  ERROR_PAGE_CANNOT_FAIL,

  // Message listeners
  REPLY_IS_THE_RESULT,
  REPLIED_ERR_COMMITS_SENDS,
  UNADDRESSED_OK_IS_NO_REPLY,
  EMPTY_OK_IS_ACKNOWLEDGED,
  OWN_TOPIC_IS_ALWAYS_USED,

  // Events, jobs and GraphQL
  OWN_CALLER_GETS_THE_RESULT,
  ERR_FAILS_ONE_ELEMENT,
  ERR_IS_A_SUBSCRIPTION_EVENT,
  ;

  /** Returns the condition. Calling this marks the place where a suite makes the allowance. */
  public boolean appliesIf(boolean condition) {
    return condition;
  }
}
