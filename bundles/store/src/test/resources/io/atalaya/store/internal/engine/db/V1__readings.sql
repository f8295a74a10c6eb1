create table reading (id ${key}, frame bigint references frame (id), ok boolean not null, raw ${bytes});
create table unit (name text primary key);
insert into unit values ('celsius');
