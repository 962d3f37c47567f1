/** The result types that {@code result.types} can name. */
@NullMarked
package io.github.resultify.spring.internal.interop;

import org.jspecify.annotations.NullMarked;
