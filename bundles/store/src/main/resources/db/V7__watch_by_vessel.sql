-- When the carrier took the frame. Null in older rows, which have only their arrival.
alter table position add column carried bigint;
-- 'ahead' or 'behind' if the time of the fix cannot be true, and otherwise null.
alter table position add column clock text;
-- The position's place in a track, where that is not the time of its fix.
alter table position add column effective bigint;
update position set clock = 'ahead' where fix_time > received + 3600000;
update position set effective = received - received % 60000 where fix_time > received;

-- A vessel's positions in order, whichever terminals brought them.
create index position_by_track on position ((coalesce(cfr, reporter)), (coalesce(effective, fix_time)));
create index position_wrong_clock on position (reporter, effective) where clock is not null;
create index frame_mismatched on frame (reason, received) where reason = 'cir-mismatch';
create index command_stop on command (terminal, id) where instruction in ('{"type":"stop","arguments":{}}', '{"type":"stop","arguments":{"ack":"true"}}');

alter table alert add column cfr text;
-- Null in older rows, which were raised when they opened.
alter table alert add column raised bigint;
alter table alert add column withdrawn boolean not null default false;
-- For an alert of silence, when that began.
alter table alert add column since bigint;

-- A dump may bring several offences in one zone at once, and each is an alert.
drop index alert_one_open;
drop index alert_once;
create unique index alert_once on alert (subject, cause, type, scope);
create index alert_by_subject on alert (subject, type, opened);
create index alert_open_by_subject on alert (subject) where closed is null;
create index alert_open_by_terminal on alert (terminal) where closed is null;
create index alert_by_vessel on alert (cfr, id) where cfr is not null;

-- The edition changes with each import, so that a node can tell what to read again.
create table zone (
    name             text primary key,
    edition          text not null,
    imported         bigint not null,
    kind             text not null,
    interval_minutes integer,
    geometry         text not null
);

-- Answers to commands that the centre never sent, until the watch has raised their alerts.
create table unrequested (
    id       ${unreusedKey},
    terminal text not null,
    carried  bigint not null,
    kind     text not null,
    act      text not null
);

-- One row: when the watch last checked the fleet.
create table watch_check (
    id      integer primary key,
    checked bigint not null
);

-- The last outage of each link and carrier, and under '*' of the gateway.
create table watch_hold (
    name       text primary key,
    began      bigint not null,
    down_since bigint,
    ends       bigint not null,
    latest_end bigint not null
);

-- The interval to put back when a terminal leaves a zone that demands a shorter one.
create table watch_interval (
    terminal text primary key,
    minutes  integer not null
);

-- When the carrier took each terminal's last two reports that had no fresh time. Repeats are stored nowhere else.
create table watch_stale (
    terminal text primary key,
    carried  bigint not null,
    previous bigint
);

-- Each node's links, for the node that runs the watch.
create table link_state (
    node        text not null,
    name        text not null,
    down        boolean not null,
    standing_by boolean not null,
    reason      text not null,
    reported    bigint not null,
    primary key (node, name)
);
