/** Errors as values: {@link io.github.resultify.Result} and its companions. */
@NullMarked
package io.github.resultify;

import org.jspecify.annotations.NullMarked;
