-- What sources that prove nothing say of our vessels. It is no evidence, and is neither sealed nor kept for long.
create table sighting (
    id       ${key},
    source   text not null,
    cfr      text not null,
    identity text not null,
    seen     bigint not null,
    received bigint not null,
    lat      double precision not null,
    lon      double precision not null,
    speed    double precision,
    course   double precision,
    fishing  boolean
);
create unique index sighting_once on sighting (cfr, seen, source);
create index sighting_by_time on sighting (seen);

-- For a link whose name does not start with its carrier's.
alter table link_state add column carrier text;
