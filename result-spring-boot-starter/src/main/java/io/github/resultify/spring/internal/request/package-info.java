/** An invalid request as a list of violations. */
@NullMarked
package io.github.resultify.spring.internal.request;

import org.jspecify.annotations.NullMarked;
