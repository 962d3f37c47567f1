/** The configuration and the rules that give an error its status. */
@NullMarked
package io.github.resultify.spring.internal.status;

import org.jspecify.annotations.NullMarked;
