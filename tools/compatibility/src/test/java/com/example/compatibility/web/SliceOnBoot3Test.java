package com.example.compatibility.web;

import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.context.annotation.Import;

/** Boot 3 gives a library no way to add its types to those that a slice scans. */
@Import(Outages.class)
@WebMvcTest
class SliceOnBoot3Test extends Slice {}
