/** Results in the OpenAPI document that springdoc makes. */
@NullMarked
package io.github.resultify.spring.openapi;

import org.jspecify.annotations.NullMarked;
