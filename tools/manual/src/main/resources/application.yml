server:
  address: 127.0.0.1

spring:
  http:
    serviceclient:
      payments:
        base-url: http://localhost:8081
  jpa:
    open-in-view: false
  messages:
    fallback-to-system-locale: false
  security:
    # A demo account. A real application stores hashed passwords.
    user:
      name: ada@example.com
      password: secret

result:
  cache:
    store: value
  messaging:
    reply: value
  web:
    scope: all
    statuses:
      concert_not_found: 404
      sold_out: 409
      too_many_seats: 422
      customer_not_found: 404
      email_taken: 409
      stale_customer: 409
      card_declined: 402
      payments_down: 503
      venue_not_found: 404
      flaw: 422
