package com.example.compatibility.webflux;

import org.springframework.boot.test.autoconfigure.web.reactive.WebFluxTest;

@WebFluxTest
class SliceOnBoot3Test extends Slice {}
