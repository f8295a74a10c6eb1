-- When the carrier delivered a command's step, by the carrier's clock. Null in older rows.
alter table command add column delivered_at bigint;
