/** The bank on WebFlux, without the servlet API. */
@NullMarked
package com.example.compatibility.webflux;

import org.jspecify.annotations.NullMarked;
