/** Concerts and their seats. */
@NullUnmarked
package com.example.tickets.concerts;

import org.jspecify.annotations.NullUnmarked;
