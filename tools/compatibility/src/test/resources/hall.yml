result:
  web:
    statuses:
      sold_out: 409
