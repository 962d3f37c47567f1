package com.example.shop;

/** Every way in which placing an order is expected to fail. */
sealed interface OrderError
    permits PaymentError,
        OrderError.InvalidQuantity,
        OrderError.NotSignedIn,
        OrderError.ProductNotFound,
        OrderError.InsufficientStock {

  record InvalidQuantity(int quantity, int max) implements OrderError {}

  record NotSignedIn() implements OrderError {}

  record ProductNotFound(long productId) implements OrderError {}

  record InsufficientStock(int requested, int available) implements OrderError {}
}
