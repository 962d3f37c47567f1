/** The code that is measured. */
@NullMarked
package io.github.resultify.benchmarks.subject;

import org.jspecify.annotations.NullMarked;
