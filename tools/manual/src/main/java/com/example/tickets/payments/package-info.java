/** The client of the payment service. */
@NullUnmarked
package com.example.tickets.payments;

import org.jspecify.annotations.NullUnmarked;
