spring:
  application:
    name: shop
  messages:
    fallback-to-system-locale: false
  web:
    resources:
      # The shop has no static files, and each look-up of an unknown one stays in memory.
      add-mappings: false

server:
  address: 127.0.0.1

management:
  endpoints:
    web:
      exposure:
        include: health, metrics

springdoc:
  default-produces-media-type: application/json
  api-docs:
    enabled: true
  swagger-ui:
    enabled: true
    use-root-path: true

# Demo accounts. A real application stores hashed passwords.
shop:
  accounts:
    customer: { password: "{noop}customer", role: CUSTOMER }
    customer2: { password: "{noop}customer2", role: CUSTOMER }
    admin: { password: "{noop}admin", role: ADMIN }

result:
  web:
    scope: all
    unmapped: fail
    statuses:
      product_not_found: 404
      order_not_found: 404
      not_signed_in: 403
      invalid_quantity: 422
      insufficient_stock: conflict
      payment_declined: payment_required
