-- Whose each row of a seal is, and of what time. The audit trail's entry has a digest of the body, and a running digest of the
-- other columns. That entry is the seal's own, or a later one for a seal of release 1.1.
create table seal_index (
    seal     bigint primary key,
    entry    bigint not null unique,
    earliest bigint not null,
    latest   bigint not null,
    body     ${bytes} not null
);
