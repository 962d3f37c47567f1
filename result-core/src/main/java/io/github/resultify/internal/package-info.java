/** Shared by Resultify's own packages. Not API: it can change in any release. */
@NullMarked
package io.github.resultify.internal;

import org.jspecify.annotations.NullMarked;
