/** Makes an event listener's Err a failure. */
@NullMarked
package io.github.resultify.spring.event;

import org.jspecify.annotations.NullMarked;
