/** Measures from outside: starts processes, alternates between them and prints ratios. */
@NullMarked
package io.github.resultify.benchmarks;

import org.jspecify.annotations.NullMarked;
