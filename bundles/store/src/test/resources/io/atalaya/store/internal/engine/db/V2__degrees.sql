alter table reading add column degrees double precision;
alter table a_remark add column author text;
