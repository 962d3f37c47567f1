insert into product (id, name, price, stock) values
  (1, 'Green tea', 4.50, 100),
  (2, 'Teapot', 24.00, 3),
  (3, 'Cup', 6.00, 20);
