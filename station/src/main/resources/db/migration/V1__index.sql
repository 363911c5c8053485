-- The same statements run on H2 and on PostgreSQL. Times are milliseconds since 1970.

-- One row. Whoever adds a run locks it, so runs become visible in the order of their seq.
create table bookmark (id int primary key, journal_end bigint not null, last_seq bigint not null);
insert into bookmark values (1, 0, 0);

-- Narrow, because the dashboards read all of it.
create table run (
    seq bigint primary key,
    id uuid not null unique,
    unit bigint not null,
    kind varchar not null,
    outcome varchar not null,
    code varchar,
    wrote boolean not null,
    serial varchar not null,
    part varchar,
    lot varchar,
    work_order varchar,
    operator varchar,
    station varchar not null,
    slot varchar not null,
    started_at bigint not null,
    finished_at bigint not null,
    card varchar,
    power_ons bigint,
    step_millis varchar not null
);
create index run_serial on run (serial);

-- A station finds the document in its journal. The hub has none, and keeps it here.
create table run_detail (seq bigint primary key, journal_at bigint, document text, lot varchar, baseline varchar not null);
create index run_detail_lot on run_detail (lot);

create table filed (id varchar primary key, kind varchar not null, filed_at bigint not null, document text not null);
create index filed_latest on filed (kind, filed_at desc);

create table outbox (
    id varchar primary key,
    destination varchar not null,
    seq bigint not null,
    attempts int not null,
    due_at bigint not null,
    reason varchar
);
create index outbox_due on outbox (destination, due_at, seq);
