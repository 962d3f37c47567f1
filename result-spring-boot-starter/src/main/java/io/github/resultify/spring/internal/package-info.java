/** What the features share, one package per job. Not part of the public API. */
@NullMarked
package io.github.resultify.spring.internal;

import org.jspecify.annotations.NullMarked;
