/** What every web stack needs of the packages below, put together. */
@NullMarked
package io.github.resultify.spring.internal.web;

import org.jspecify.annotations.NullMarked;
