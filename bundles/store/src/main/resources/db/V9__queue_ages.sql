-- When a message was queued. Null in older rows.
alter table outbox add column queued bigint;
alter table forward add column queued bigint;
