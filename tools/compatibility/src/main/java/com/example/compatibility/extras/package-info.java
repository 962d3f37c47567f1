/** What needs Bean Validation. */
@NullMarked
package com.example.compatibility.extras;

import org.jspecify.annotations.NullMarked;
