create table remark (
    id      ${key},
    cfr     text not null,
    words   text not null,
    written bigint not null
);
