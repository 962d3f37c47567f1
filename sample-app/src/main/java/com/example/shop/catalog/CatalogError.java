package com.example.shop.catalog;

/** Why a product cannot be had. */
public sealed interface CatalogError {

  /** No product has this id. */
  record ProductNotFound(long productId) implements CatalogError {}

  /** The product exists, but too few are left. */
  record InsufficientStock(int requested, int available) implements CatalogError {}
}
