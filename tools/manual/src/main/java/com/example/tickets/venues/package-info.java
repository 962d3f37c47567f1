/** A feature that has been moved from exceptions to Result. */
@NullUnmarked
package com.example.tickets.venues;

import org.jspecify.annotations.NullUnmarked;
