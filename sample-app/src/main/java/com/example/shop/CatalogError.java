package com.example.shop;

/** Why a product cannot be had. */
sealed interface CatalogError {

  record ProductNotFound(long productId) implements CatalogError {}

  record InsufficientStock(int requested, int available) implements CatalogError {}
}
