/** Bookings, which use the other features. */
@NullUnmarked
package com.example.tickets.bookings;

import org.jspecify.annotations.NullUnmarked;
