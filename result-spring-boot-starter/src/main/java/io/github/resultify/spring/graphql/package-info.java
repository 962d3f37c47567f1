/** Lets GraphQL controllers return a Result. */
@NullMarked
package io.github.resultify.spring.graphql;

import org.jspecify.annotations.NullMarked;
