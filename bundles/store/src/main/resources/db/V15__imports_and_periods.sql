-- The rows of an import that was found sound, until they are all applied. A part's rows are gzipped JSON.
create table import_part (
    id      ${unreusedKey},
    kind    text not null,
    actor   text not null,
    body    ${bytes} not null,
    applied integer not null
);

-- Rises with each change that could make an import's rows unsound, so that a node notices another's.
create table register_edition (
    id      ${key},
    edition bigint not null
);
insert into register_edition values (1, 0);

-- By time within each block of ids, for PeriodPages.
create index alert_by_time on alert ((id / 16384), opened);
create index command_by_time on command ((id / 16384), requested);
create index forward_by_time on forward (recipient, (id / 16384), fix_time);
drop index forward_backlog;
create index forward_by_terminal on forward (recipient, terminal, id);
