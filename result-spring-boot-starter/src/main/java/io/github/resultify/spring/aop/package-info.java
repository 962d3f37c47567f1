/**
 * Turns exceptions into Err: {@link io.github.resultify.spring.aop.Resultify} and its companions.
 */
@NullMarked
package io.github.resultify.spring.aop;

import org.jspecify.annotations.NullMarked;
