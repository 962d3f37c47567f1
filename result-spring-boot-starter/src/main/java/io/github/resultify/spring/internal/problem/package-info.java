/** The answer to an Err: its body, headers, messages and log entry. */
@NullMarked
package io.github.resultify.spring.internal.problem;

import org.jspecify.annotations.NullMarked;
