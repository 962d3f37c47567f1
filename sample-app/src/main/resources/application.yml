spring:
  application:
    name: shop
  messages:
    fallback-to-system-locale: false

server:
  address: 127.0.0.1

result:
  web:
    statuses:
      product_not_found: 404
      order_not_found: 404
      invalid_quantity: 422
      insufficient_stock: conflict
      payment_declined: payment_required
