package com.example.shop;

import java.math.BigDecimal;

record Order(long id, long productId, int quantity, BigDecimal total, String paymentReference) {}
