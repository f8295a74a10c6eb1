-- Each hash covers its row and the hash before it.
create table audit (
    id      ${key},
    written bigint not null,
    actor   text not null,
    action  text not null,
    subject text not null,
    was     text not null,
    became  text not null,
    hash    text not null
);

-- Which node does each job that must run once, and until when by the database's clock.
create table lease (
    job     text primary key,
    holder  text not null,
    expires bigint not null
);

-- Without it, removing one expired frame would read every position.
create index position_by_frame on position (frame);
