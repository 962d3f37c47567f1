/** Error Prone checks for code that uses Result. Their names are API; these classes are not. */
@NullMarked
package io.github.resultify.errorprone;

import org.jspecify.annotations.NullMarked;
