create table if not exists loan (id integer not null);
