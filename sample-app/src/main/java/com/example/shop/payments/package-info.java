/** Charging a card. */
@NullMarked
package com.example.shop.payments;

import org.jspecify.annotations.NullMarked;
