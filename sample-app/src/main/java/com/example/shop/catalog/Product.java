package com.example.shop.catalog;

import java.math.BigDecimal;

/** Something that the shop sells. */
public record Product(long id, String name, BigDecimal price, int stock) {}
