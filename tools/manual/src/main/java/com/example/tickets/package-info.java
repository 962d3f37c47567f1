/** The ticket office that the guide builds. Like most applications, it has no null checker. */
@NullUnmarked
package com.example.tickets;

import org.jspecify.annotations.NullUnmarked;
