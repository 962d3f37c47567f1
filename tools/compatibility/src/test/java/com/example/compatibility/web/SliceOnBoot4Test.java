package com.example.compatibility.web;

import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

@WebMvcTest
class SliceOnBoot4Test extends Slice {}
