/** The Actuator endpoint {@code results}. */
@NullMarked
package io.github.resultify.spring.actuator;

import org.jspecify.annotations.NullMarked;
