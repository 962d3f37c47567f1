/** The model of errors, codes and statuses behind every HTTP feature. Not API. */
@NullMarked
package io.github.resultify.spring.http.internal;

import org.jspecify.annotations.NullMarked;
