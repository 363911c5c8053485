-- H2 commits each statement by itself, so each must bear being run again after a power cut.

alter table outbox add column if not exists set_aside varchar;

alter table order_count add column if not exists changed_seq bigint default 0 not null;
create index if not exists order_count_changed on order_count (changed_seq);

create table if not exists unsent_filing (id varchar primary key, filed_id varchar not null);

-- Only a hub fills the rest.
create table if not exists feed (id varchar primary key, turn bigint not null unique, filing text not null);

create table if not exists file_chunk (id varchar primary key, sha256 varchar not null, content bytea not null);
create index if not exists file_chunk_sha256 on file_chunk (sha256);

create table if not exists unit_claim (
    serial varchar primary key,
    station varchar not null,
    slot varchar not null,
    after_seq bigint not null,
    claimed_at bigint not null
);

create table if not exists pool_line (
    turn bigint primary key,
    stamp uuid not null,
    pool varchar not null,
    kind varchar not null,
    content bytea not null
);
