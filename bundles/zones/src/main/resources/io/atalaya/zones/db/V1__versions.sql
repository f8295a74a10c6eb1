-- Each geometry once, however many versions have it. The key is its SHA-256, as in the audit trail.
create table zone_shape (
    hash     text primary key,
    -- WEST,SOUTH,EAST,NORTH, so that a former shape is read only for a place near it. Null for an earlier release's.
    bounds   text,
    geometry text not null
);

-- Rows are only added. A version holds from held_from until a later row of its name does.
create table zone_version (
    id               ${key},
    name             text not null,
    held_from        bigint not null,
    entered          bigint not null,
    actor            text,
    -- Null for a removal.
    kind             text,
    interval_minutes integer,
    -- Null for a removal, and for a shape that an earlier release overwrote.
    shape            text,
    -- A closure's rules, as a JSON object of texts. Null if it has none.
    rules            text
);

-- Earlier releases kept only each zone's last version. The trail has the others' dates, and the fields that each changed.
create table zone_trail as
select id, written, actor, subject as name,
       became${asJson} ->> 'kind' as kind,
       became${asJson} ->> 'geometry' as hash,
       became${asJson} ->> 'interval' as minutes,
       coalesce(was${asJson} ->> 'interval', became${asJson} ->> 'interval') is not null as sets_interval,
       (was${asJson} ->> 'kind') is not null and (became${asJson} ->> 'kind') is null as removes
from audit
where action = 'zone';

create index zone_trail_by_name on zone_trail (name, id);

create table zone_past as
select id, name, written, actor, removes,
       id = (select max(id) from zone_trail e where e.name = t.name) as is_last,
       (select kind from zone_trail e where e.name = t.name and e.id <= t.id and kind is not null order by e.id desc limit 1) as kind,
       (select hash from zone_trail e where e.name = t.name and e.id <= t.id and hash is not null order by e.id desc limit 1) as hash,
       (select minutes from zone_trail e where e.name = t.name and e.id <= t.id and sets_interval order by e.id desc limit 1) as minutes
from zone_trail t;

create index zone_past_by_name on zone_past (name, id);

-- A zone that the trail does not end with is dated by its import, and its name stands for its hash.
create table zone_present as
select z.name, coalesce(p.hash, z.name) as hash, p.hash is not null as audited
from zone z left join zone_past p on p.name = z.name and p.is_last and not p.removes;

insert into zone_shape (hash, geometry)
select s.hash, z.geometry from (select hash, min(name) as name from zone_present group by hash) s join zone z on z.name = s.name;

insert into zone_version (name, held_from, entered, actor, kind, interval_minutes, shape)
select name, written, written, actor,
       case when not removes then kind end,
       case when not removes then cast(minutes as integer) end,
       (select hash from zone_shape s where s.hash = p.hash and not removes)
from zone_past p
order by id;

insert into zone_version (name, held_from, entered, kind, interval_minutes, shape)
select z.name, z.imported, z.imported, z.kind, z.interval_minutes, p.hash
from zone z join zone_present p on p.name = z.name
where not p.audited;

drop table zone_present;
drop table zone_past;
drop table zone_trail;
drop table zone;
