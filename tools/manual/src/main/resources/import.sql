insert into concert (id, seats_left, price, version) values (1, 10, 30, 0);
insert into customer (id, email, name, version) values (next value for customer_seq, 'ada@example.com', 'Ada', 0);
