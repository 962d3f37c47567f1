management:
  endpoints:
    web:
      exposure:
        include: metrics, results

result:
  origins:
    enabled: true
  web:
    include-trace-id: true
    log-levels:
      payments_down: warn
    unmapped: fail
