/** Lets an Err be retried. */
@NullMarked
package io.github.resultify.spring.retry;

import org.jspecify.annotations.NullMarked;
