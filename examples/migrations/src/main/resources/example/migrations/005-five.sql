insert into authors values (1, 'Jane Austen');
