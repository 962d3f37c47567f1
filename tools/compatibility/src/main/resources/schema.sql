create table withdrawal (cents integer not null);
