/** Wraps the advice of Spring and of other libraries, so that it reacts to an Err. */
@NullMarked
package io.github.resultify.spring.internal.advice;

import org.jspecify.annotations.NullMarked;
