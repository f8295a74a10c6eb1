create table half (id ${key});
insert into no_such_table values (1);
