package com.example.javadoc;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.resultify.spring.jackson2.ResultModule;

/** Apart from {@link JavadocExamples}, because both Jackson modules have the same simple name. */
class Jackson2JavadocExamples {

  ObjectMapper mapper = new ObjectMapper().registerModule(new ResultModule());
}
