/** Placing and reading orders, with the help of the catalog and of payments. */
@NullMarked
package com.example.shop.orders;

import org.jspecify.annotations.NullMarked;
