/** A Result as JSON, with Jackson 2. */
@NullMarked
package io.github.resultify.spring.jackson2;

import org.jspecify.annotations.NullMarked;
