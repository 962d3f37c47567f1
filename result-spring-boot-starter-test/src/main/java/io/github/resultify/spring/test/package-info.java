/** Support for tests of controllers that run without an application context. */
@NullMarked
package io.github.resultify.spring.test;

import org.jspecify.annotations.NullMarked;
