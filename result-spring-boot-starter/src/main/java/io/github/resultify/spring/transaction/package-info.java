/** Rolls a transaction back when its method returns an Err. */
@NullMarked
package io.github.resultify.spring.transaction;

import org.jspecify.annotations.NullMarked;
