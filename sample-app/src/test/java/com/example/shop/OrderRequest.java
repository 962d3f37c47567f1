package com.example.shop;

/** An order as a client sends it. */
record OrderRequest(long productId, int quantity, String card) {}
