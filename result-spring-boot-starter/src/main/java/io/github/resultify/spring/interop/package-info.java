/** Lets the starter read result types other than its own. */
@NullMarked
package io.github.resultify.spring.interop;

import org.jspecify.annotations.NullMarked;
