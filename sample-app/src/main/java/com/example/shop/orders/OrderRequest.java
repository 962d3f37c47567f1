package com.example.shop.orders;

import jakarta.validation.constraints.NotBlank;

record OrderRequest(long productId, int quantity, @NotBlank String card) {}
