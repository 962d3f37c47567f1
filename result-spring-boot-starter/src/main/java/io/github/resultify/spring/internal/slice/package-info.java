/** Brings the starter into Spring Boot's test slices. Only Spring's test framework loads this. */
@NullMarked
package io.github.resultify.spring.internal.slice;

import org.jspecify.annotations.NullMarked;
