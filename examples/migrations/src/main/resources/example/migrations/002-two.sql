create table books (id int primary key, author int references authors, title varchar);
