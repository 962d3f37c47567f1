create table hall (seats integer not null);
insert into hall values (10);
