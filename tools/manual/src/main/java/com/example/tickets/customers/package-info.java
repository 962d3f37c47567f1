/** Customers and their accounts. */
@NullUnmarked
package com.example.tickets.customers;

import org.jspecify.annotations.NullUnmarked;
