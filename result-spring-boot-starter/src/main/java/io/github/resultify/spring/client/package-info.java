/** HTTP interface clients whose methods return a Result. */
@NullMarked
package io.github.resultify.spring.client;

import org.jspecify.annotations.NullMarked;
