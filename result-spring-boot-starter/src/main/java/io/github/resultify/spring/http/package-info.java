/** How an error becomes an HTTP status and an RFC 9457 problem. */
@NullMarked
package io.github.resultify.spring.http;

import org.jspecify.annotations.NullMarked;
