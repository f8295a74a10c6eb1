-- Times are milliseconds since 1970, UTC. Enumerations are the words that the shell shows.

create table terminal (
    id               ${key},
    serial           text not null unique,
    carrier          text not null,
    status           text not null,
    cfr              text,
    vessel           text,
    interval_minutes integer,
    settings         text not null,
    former_vessels   text not null
);
create index terminal_by_cfr on terminal (cfr);

create table binding (
    id         ${key},
    terminal   text not null references terminal (serial),
    kind       text not null,
    role       text not null,
    identifier text not null,
    slot       text not null,
    notes      text not null,
    state      text not null,
    valid_from bigint,
    valid_to   bigint,
    changed    bigint not null
);
-- One IMEI, one CIR and one CSP address per terminal...
create unique index binding_one_per_slot on binding (terminal, kind, slot) where valid_to is null;
-- ...and one terminal per IMEI and per CIR.
create unique index binding_one_holder on binding (kind, identifier) where valid_to is null and role <> 'address';
create index binding_by_identifier on binding (identifier);
create index binding_by_terminal on binding (terminal);

create table frame (
    id         ${key},
    digest     ${bytes} not null unique,
    carrier    text not null,
    link       text not null,
    source     text not null,
    peer       text not null,
    received   bigint not null,
    bytes      ${bytes} not null,
    context    text not null,
    header     text not null,
    sender     text,
    terminal   text,
    reason     text,
    detail     text,
    replay_due boolean not null,
    released   bigint
);
create index frame_by_terminal on frame (terminal, id);
create index frame_by_reason on frame (reason, carrier) where reason is not null;
create index frame_by_sender on frame (sender) where reason is not null;
create index frame_due on frame (id) where replay_due = true;

create table position (
    id              ${key},
    uuid            ${bytes} not null,
    reporter        text not null,
    carrier         text not null,
    cfr             text,
    fix_time        bigint not null,
    received        bigint not null,
    lat             double precision,
    lon             double precision,
    speed           double precision,
    course          integer,
    fishing         boolean,
    signal_level    integer,
    antenna_current boolean,
    event           text not null,
    code            integer,
    source          text not null,
    detail          text,
    frame           bigint not null references frame (id)
);
-- Serves a vessel's track, and makes a repeated report a no-op.
create unique index position_once on position (reporter, fix_time, uuid);
create index position_by_time on position (fix_time);

-- Autoincrement, so that the relay can never mistake a new message for one it has just removed.
create table outbox (
    id    ${unreusedKey},
    topic text not null,
    body  text not null
);

-- Written after a failure, to learn when the disk takes writes again.
create table probe (
    id      ${key},
    written bigint not null
);
insert into probe values (1, 0);
