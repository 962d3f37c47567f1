/** Makes a scheduled method's Err a failed run. */
@NullMarked
package io.github.resultify.spring.scheduling;

import org.jspecify.annotations.NullMarked;
