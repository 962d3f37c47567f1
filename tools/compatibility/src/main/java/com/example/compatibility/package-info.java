/** An ordinary application. These classes need no web library. */
@NullMarked
package com.example.compatibility;

import org.jspecify.annotations.NullMarked;
