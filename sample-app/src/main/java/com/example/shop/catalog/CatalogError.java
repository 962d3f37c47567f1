package com.example.shop.catalog;

/** Why a product cannot be had. */
public sealed interface CatalogError {

  record ProductNotFound(long productId) implements CatalogError {}

  record InsufficientStock(int requested, int available) implements CatalogError {}
}
