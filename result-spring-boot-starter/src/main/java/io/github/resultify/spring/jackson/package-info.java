/** A Result as JSON, with Jackson 3. */
@NullMarked
package io.github.resultify.spring.jackson;

import org.jspecify.annotations.NullMarked;
