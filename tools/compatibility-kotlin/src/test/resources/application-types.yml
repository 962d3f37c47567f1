result:
  types: arrow, kotlin, kotlin-result
  web:
    statuses:
      OutOfStock: 409
      Overdue: 409

spring:
  messages:
    basename: messages, orders
