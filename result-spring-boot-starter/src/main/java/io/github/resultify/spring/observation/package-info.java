/** Errors in the observations of server requests. */
@NullMarked
package io.github.resultify.spring.observation;

import org.jspecify.annotations.NullMarked;
