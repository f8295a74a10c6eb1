-- A mail or a request as it is sent, the same on every attempt. It may be a digest of several notices.
create table letter (
    id       ${key},
    notifier text not null,
    uuid     text not null,
    address  text not null,
    subject  text not null,
    body     text not null,
    digest   boolean not null,
    state    text not null,
    written  bigint not null,
    due      bigint not null,
    attempts integer not null,
    sent     bigint,
    detail   text
);
create index letter_waiting on letter (notifier, id) where state = 'waiting';
create index letter_digests on letter (notifier, written) where digest = true;

-- That one addressee is to be told of an alert, or why not. Once it has a letter, its state is the letter's.
create table notice (
    id       ${key},
    notifier text not null,
    alert    bigint references alert (id),
    kind     text not null,
    to_owner boolean not null,
    address  text not null,
    state    text not null,
    queued   bigint not null,
    letter   bigint references letter (id),
    -- Whether nothing more can follow from it, such as an all-clear.
    settled  boolean not null
);
create unique index notice_once on notice (alert, notifier, kind, to_owner, address);
create index notice_unsettled on notice (notifier, id) where settled = false;

create index position_manual on position (reporter, fix_time) where source = 'manual';
create index position_foreign on position (fix_time) where source = 'foreign';
