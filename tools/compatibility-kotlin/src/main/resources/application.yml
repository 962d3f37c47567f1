server:
  address: 127.0.0.1

result:
  web:
    unmapped: fail
    statuses:
      LoanError: 409
