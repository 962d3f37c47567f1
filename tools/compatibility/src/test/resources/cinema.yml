result:
  types: vavr
  web:
    statuses:
      no_such_seat: 404
