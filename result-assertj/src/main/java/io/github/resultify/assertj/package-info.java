/** AssertJ assertions for {@link io.github.resultify.Result}. */
@NullMarked
package io.github.resultify.assertj;

import org.jspecify.annotations.NullMarked;
