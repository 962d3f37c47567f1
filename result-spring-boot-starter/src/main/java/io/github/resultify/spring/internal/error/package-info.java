/** What an error is: its code, its cases, its members and its annotations. Knows no HTTP. */
@NullMarked
package io.github.resultify.spring.internal.error;

import org.jspecify.annotations.NullMarked;
