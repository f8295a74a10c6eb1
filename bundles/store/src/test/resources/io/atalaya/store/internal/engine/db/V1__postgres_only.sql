create table odd (id bigint generated always as identity, tags text[] default array['a']);
