/** Which methods of an application can give a Result, and which framework calls them. */
@NullMarked
package io.github.resultify.spring.internal.inventory;

import org.jspecify.annotations.NullMarked;
