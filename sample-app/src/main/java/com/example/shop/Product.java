package com.example.shop;

import java.math.BigDecimal;

record Product(long id, String name, BigDecimal price, int stock) {}
