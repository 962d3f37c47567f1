/** Makes a Result a container for Bean Validation. */
@NullMarked
package io.github.resultify.spring.internal.validation;

import org.jspecify.annotations.NullMarked;
