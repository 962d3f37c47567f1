spring:
  modulith.events.jdbc.schema-initialization.enabled: true
  jackson:
    property-naming-strategy: SNAKE_CASE

management.endpoints.web.exposure.include: health, results

server:
  address: 127.0.0.1

result:
  web:
    statuses:
      overdrawn: conflict
      BankError: Unprocessable Content
