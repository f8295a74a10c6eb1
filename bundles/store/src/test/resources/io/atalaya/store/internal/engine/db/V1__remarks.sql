create table a_remark (reading bigint references reading (id), position bigint references position (id), words text);
