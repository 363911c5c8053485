-- H2 commits each statement by itself, so each must bear being run again after a power cut.
-- Only a hub fills these.
alter table run add column if not exists follows varchar;
alter table run add column if not exists last_deciding bigint;

-- A row is added with its record, and gets its turn and hash a moment later.
create table if not exists chain (record varchar primary key, turn bigint unique, sha256 varchar);
