/** Lets Spring Security see the value inside a Result. */
@NullMarked
package io.github.resultify.spring.security;

import org.jspecify.annotations.NullMarked;
