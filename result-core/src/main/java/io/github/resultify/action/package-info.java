/** Reusable pipelines of steps that can each end the run with an Err. */
@NullMarked
package io.github.resultify.action;

import org.jspecify.annotations.NullMarked;
