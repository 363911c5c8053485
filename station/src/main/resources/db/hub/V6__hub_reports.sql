-- Only a hub runs the scripts of this folder. They share their numbers with those in db/migration.

-- A report reads only the runs that it is about.
create index if not exists run_finished on run (finished_at);
create index if not exists run_order on run (work_order);
create index if not exists run_lot on run (lot);
create index if not exists run_later on run (unit) where unit <> seq;

-- Each poll rewrites a row. With room in its page and no index on what changes, PostgreSQL does that in place.
create table if not exists last_poll (station varchar primary key, heard_at bigint not null, report text not null) with (fillfactor = 25);
