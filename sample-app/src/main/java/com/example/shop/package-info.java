/** A small shop whose expected failures are values. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
