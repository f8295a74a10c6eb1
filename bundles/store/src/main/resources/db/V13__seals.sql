-- The hash of each row that a seal covers. The audit trail has their digest, so they need no protection of their own.
create table seal (
    id            ${key},
    entry         bigint not null unique,
    last_frame    bigint not null,
    last_position bigint not null,
    frames        ${bytes} not null,
    positions     ${bytes} not null
);
