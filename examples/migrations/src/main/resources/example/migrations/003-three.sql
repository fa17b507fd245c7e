alter table books add column published date;
