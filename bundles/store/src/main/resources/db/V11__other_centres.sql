-- The party to which a message went, and the two names by which its answer may refer to it.
alter table forward add column addressee text;
alter table forward add column reference text;
alter table forward add column operation text;
-- The message in whose body this one went, where several shared a document.
alter table forward add column document bigint;
create index forward_by_reference on forward (reference) where reference is not null;
create index forward_by_operation on forward (operation) where operation is not null;
create index forward_by_document on forward (document) where document is not null;
create index forward_backlog on forward (recipient, terminal, id) where state = 'waiting';

-- Whose a foreign position is. Null for the centre's own terminals.
alter table position add column flag text;
alter table position add column ircs text;
alter table position add column vessel text;
update position set (flag, ircs, vessel) = (
    select header ->> 'flag', upper(replace(replace(header ->> 'ircs', '-', ''), ' ', '')), header ->> 'vessel'
    from (select replace(header, '\u0000', '')${asJson} as header from frame where frame.id = position.frame) sent)
where source = 'foreign';
create index position_by_call_sign on position (ircs, fix_time) where ircs is not null;
create index position_without_cfr on position (ircs, fix_time) where ircs is not null and cfr is null;

-- Copies of two particulars, by which another centre's report is known to be of one of our vessels.
alter table vessel add column ircs text;
alter table vessel add column uvi text;
update vessel set
    ircs = upper(replace(replace(replace(replace(particulars, '\u0000', '')${asJson} ->> 'ircs', '-', ''), ' ', ''), '.', '')),
    uvi = replace(replace(upper(replace(particulars, '\u0000', '')${asJson} ->> 'uvi'), 'IMO', ''), ' ', '');
create index vessel_by_call_sign on vessel (ircs);
create index vessel_by_imo_number on vessel (uvi);

-- What links owe their peers. A finished reply stays, so that a redelivery queues no second one.
create table reply (
    id       ${key},
    link     text not null,
    name     text not null,
    body     text not null,
    queued   bigint not null,
    due      bigint not null,
    failures integer not null,
    finished bigint,
    detail   text
);
create unique index reply_once on reply (link, name);
create index reply_due on reply (link, due, id) where finished is null;
