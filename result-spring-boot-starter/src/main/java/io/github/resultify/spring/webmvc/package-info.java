/** Result as a return type of Spring MVC handlers. */
@NullMarked
package io.github.resultify.spring.webmvc;

import org.jspecify.annotations.NullMarked;
