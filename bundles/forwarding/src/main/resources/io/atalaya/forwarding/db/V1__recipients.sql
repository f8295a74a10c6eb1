-- A message that goes in another's document is not sent by itself.
insert into delivery
select 'forwards/' || recipient, id, '', coalesce(queued, fix_time),
       case when id = min(id) over (partition by recipient) then 0 end, 0
from forward
where state = 'waiting' and document is null;

-- The last record number that each recipient was sent in each year. It counts on where the number itself starts again.
create table forward_number (
    recipient   text not null,
    year        integer not null,
    last_number integer not null,
    -- The floor of the last epoch for which numbers were skipped.
    epoch       bigint not null default 0,
    primary key (recipient, year)
);

insert into forward_number (recipient, year, last_number)
select substr(name, 16, length(name) - 20), cast(substr(name, length(name) - 3) as integer), cast(body ->> 'last' as integer)
from (select name, replace(body, '\u0000', '\ufffd')${asJson} as body from note where name like 'forward-number/%') released;

-- Whether each vessel's newest fix was inside a recipient's zones.
create table forward_side (
    recipient text not null,
    vessel    text not null,
    inside    boolean not null,
    fix_time  bigint not null,
    primary key (recipient, vessel)
);

insert into forward_side
select substr(name, 9, ${indexOf}(substr(name, 9), '/') - 1), substr(name, 9 + ${indexOf}(substr(name, 9), '/')),
       body ->> 'inside' = 'true', ${beginMillis}body ->> 'time'${endMillis}
from (select name, replace(body, '\u0000', '\ufffd')${asJson} as body from note where name like 'forward/%') released;

-- The recipients whose files were removed. Their messages stay, but no answer is taken to be for one of those.
create table forward_removed (
    recipient text primary key
);

insert into forward_removed select substr(name, 17) from note where name like 'forward-removed/%';

-- From when on another name judged the positions of a recipient that had run under a UUID.
create table forward_succession (
    former text primary key,
    since  bigint not null
);

delete from note where name like 'forward-number/%' or name like 'forward/%' or name like 'forward-removed/%';
