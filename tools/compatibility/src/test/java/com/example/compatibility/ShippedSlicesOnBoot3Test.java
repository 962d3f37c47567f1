package com.example.compatibility;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ShippedSlicesOnBoot3Test {

  @Test
  void starterRecognizesEverySlice() throws IOException {
    ShippedSlices.assertAreThoseOfBoot3And();
  }
}
