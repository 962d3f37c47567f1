/** JSON through the application's own library, whichever that is. Not API. */
@NullMarked
package io.github.resultify.spring.internal.json;

import org.jspecify.annotations.NullMarked;
