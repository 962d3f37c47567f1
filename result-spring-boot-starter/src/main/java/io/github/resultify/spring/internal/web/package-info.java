/** Decides how an Err is answered, for Spring MVC and WebFlux alike. */
@NullMarked
package io.github.resultify.spring.internal.web;

import org.jspecify.annotations.NullMarked;
