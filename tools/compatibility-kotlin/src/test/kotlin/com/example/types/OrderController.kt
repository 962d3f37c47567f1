package com.example.types

import arrow.core.Either
import arrow.core.raise.either
import arrow.core.raise.ensure
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RestController

data class Order(
    val copies: Int,
)

sealed interface OrderError {
    data class OutOfStock(
        val available: Int,
    ) : OrderError
}

@RestController
class OrderController {
    @PostMapping("/orders/{copies}")
    suspend fun order(
        @PathVariable copies: Int,
    ): Either<OrderError, Order> =
        either {
            ensure(copies <= 3) { OrderError.OutOfStock(available = 3) }
            Order(copies)
        }
}
