/** Shared by the starter's features. Not API: it can change in any release. */
@NullMarked
package io.github.resultify.spring.internal;

import org.jspecify.annotations.NullMarked;
