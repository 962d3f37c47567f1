package com.example.shop.orders;

import io.github.resultify.assertj.ResultAssert;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

/** Has the settings of the other tests of the shop, so that it shares their application context. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ShopCheckoutTest {

  @Test
  void checkoutNeedsACustomerWhoeverCallsIt(@Autowired Checkout checkout) {
    ResultAssert.assertThat(checkout.place(new OrderRequest(1, 1, "visa")))
        .hasError(new OrderError.NotSignedIn());
  }
}
