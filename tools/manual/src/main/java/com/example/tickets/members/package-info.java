/** A form whose errors are shown beside their fields. */
@NullMarked
package com.example.tickets.members;

import org.jspecify.annotations.NullMarked;
