/** Steps for chains of a Mono of a Result. */
@NullMarked
package io.github.resultify.spring.reactor;

import org.jspecify.annotations.NullMarked;
