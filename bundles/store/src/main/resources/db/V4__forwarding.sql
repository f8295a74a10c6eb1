create table forward (
    id          ${key},
    recipient   text not null,
    position_id text not null,
    batch       bigint not null,
    terminal    text,
    fix_time    bigint not null,
    position    text not null,
    type        text not null,
    state       text not null,
    number      integer,
    body        text,
    attempts    integer not null,
    sent        bigint,
    detail      text
);
-- Batch 0 is what comes off the bus, which may come twice. Each resend is a batch of its own.
create unique index forward_once on forward (recipient, position_id, batch);
create index forward_queue on forward (recipient, state, id);
