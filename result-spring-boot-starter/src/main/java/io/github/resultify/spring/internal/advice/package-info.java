/** Standing around another library's advice. */
@NullMarked
package io.github.resultify.spring.internal.advice;

import org.jspecify.annotations.NullMarked;
