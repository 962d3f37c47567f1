package com.example.shop.orders;

import java.math.BigDecimal;

record Order(long id, long productId, int quantity, BigDecimal total, String paymentReference) {}
