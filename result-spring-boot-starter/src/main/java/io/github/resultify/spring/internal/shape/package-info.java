/** Where a Result sits in a declared type and in a value. */
@NullMarked
package io.github.resultify.spring.internal.shape;

import org.jspecify.annotations.NullMarked;
