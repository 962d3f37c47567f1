package com.example.compatibility.webflux;

import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;

@WebFluxTest
class SliceOnBoot4Test extends Slice {}
