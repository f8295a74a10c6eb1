alter table terminal add column equipment text not null default '{}';

-- Particulars and owner are JSON objects, by the names of the import's columns.
create table vessel (
    id          ${key},
    cfr         text not null unique,
    particulars text not null,
    owner       text not null
);

create table alert (
    id              ${key},
    subject         text not null,
    terminal        text,
    type            text not null,
    scope           text not null,
    cause           text not null,
    severity        text not null,
    detail          text not null,
    opened          bigint not null,
    closed          bigint,
    acknowledged    bigint,
    acknowledged_by text,
    note            text,
    revision        integer not null
);
-- A cause opens one alert, however often it is seen...
create unique index alert_once on alert (subject, type, scope, cause);
-- ...and a subject has one open alert of a type and scope.
create unique index alert_one_open on alert (subject, type, scope) where closed is null;
create index alert_by_terminal on alert (terminal, id);

-- What a bundle must remember across a restart, as JSON objects under names of its own.
create table note (
    name text primary key,
    body text not null
);
