/** Switches on the recording of where each Err is made. */
@NullMarked
package io.github.resultify.spring.origins;

import org.jspecify.annotations.NullMarked;
