/** What needs Spring MVC. */
@NullMarked
package com.example.compatibility.web;

import org.jspecify.annotations.NullMarked;
