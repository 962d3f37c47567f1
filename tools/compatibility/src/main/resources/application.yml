spring:
  modulith.events.jdbc.schema-initialization.enabled: true
  jackson:
    property-naming-strategy: SNAKE_CASE

server:
  address: 127.0.0.1

result:
  web:
    statuses:
      overdrawn: conflict
      BankError: Unprocessable Content
