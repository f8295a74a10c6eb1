create table tally (id ${key}, words text);
