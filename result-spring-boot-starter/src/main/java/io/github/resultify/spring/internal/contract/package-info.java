/** Start-up checks and native hints. */
@NullMarked
package io.github.resultify.spring.internal.contract;

import org.jspecify.annotations.NullMarked;
