create table authors (id int primary key, name varchar not null);
