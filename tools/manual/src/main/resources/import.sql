insert into concert (id, seats_left, price, version) values (1, 10, 30, 0);
insert into customer (id, email, name, version) values (next value for customer_seq, 'ada@example.com', 'Ada', 0);
insert into member (id, email, name, age, address) values (1000, 'ada@example.com', 'Ada', 36, '1 Main Street, London');
