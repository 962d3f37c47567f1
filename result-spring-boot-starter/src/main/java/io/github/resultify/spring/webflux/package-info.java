/** Lets WebFlux handlers return a Result. */
@NullMarked
package io.github.resultify.spring.webflux;

import org.jspecify.annotations.NullMarked;
