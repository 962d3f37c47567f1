/** Puts the trace id of Micrometer Tracing into problems. */
@NullMarked
package io.github.resultify.spring.tracing;

import org.jspecify.annotations.NullMarked;
