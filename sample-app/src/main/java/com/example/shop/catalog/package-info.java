/** Products and their stock. */
@NullMarked
package com.example.shop.catalog;

import org.jspecify.annotations.NullMarked;
