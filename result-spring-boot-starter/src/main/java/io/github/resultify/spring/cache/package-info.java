/** Keeps an Err out of Spring's caches. */
@NullMarked
package io.github.resultify.spring.cache;

import org.jspecify.annotations.NullMarked;
