spring:
  jackson:
    property-naming-strategy: SNAKE_CASE

result:
  web:
    statuses:
      no_owner: 404
