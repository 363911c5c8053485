-- Cabinet.upgrade fills these tables from the documents that version 1 kept in "filed".
-- H2 commits each statement by itself, so each must bear being run again after a power cut.

create table if not exists work_order (
    id varchar primary key,
    part varchar not null,
    quantity int not null,
    lot varchar,
    recipe varchar,
    due varchar,
    first_serial varchar,
    last_serial varchar,
    start_on_insertion boolean not null,
    closed boolean not null,
    assigned varchar,
    from_mes boolean not null,
    withdrawn boolean not null,
    changed_at bigint not null
);
create index if not exists work_order_latest on work_order (changed_at desc, id);

create table if not exists serials_given (
    id varchar primary key,
    work_order varchar not null,
    first_serial varchar not null,
    last_serial varchar not null
);
create index if not exists serials_given_last on serials_given (last_serial);

create table if not exists user_account (
    id varchar primary key,
    name varchar not null,
    role varchar not null,
    password_hash varchar,
    one_time boolean not null,
    badge varchar,
    active boolean not null,
    stamp uuid not null
);
create index if not exists user_account_badge on user_account (badge);

create table if not exists token (
    hash varchar primary key,
    name varchar not null,
    scopes varchar not null,
    made_at bigint not null,
    epoch varchar not null,
    revoked boolean not null,
    station varchar
);

create table if not exists user_session (
    hash varchar primary key,
    user_name varchar not null,
    stamp uuid not null,
    by_badge boolean not null,
    ends_at bigint not null,
    epoch varchar not null
);

-- Version 1 also counted a pass that was undone outside its order, so the good units are counted anew, by the rule of
-- History.currentPass. A hub, which has no journal, takes a unit's runs by time.
create table if not exists order_count (id varchar primary key, passed int not null);
delete from order_count;
insert into order_count
select good.work_order, count(*) from run good
where good.kind = 'PROVISION' and good.outcome = 'PASS' and good.work_order is not null and not exists (
    select 1 from run later
    where later.serial = good.serial and later.unit = good.unit
    and case when (select journal_end from bookmark) > 0 or later.finished_at = good.finished_at
        then later.seq > good.seq else later.finished_at > good.finished_at end
    and (later.wrote or (later.kind = 'PROVISION' and later.outcome in ('PASS', 'FAIL')
        and coalesce(later.code, '') <> 'wrong-part')))
group by good.work_order;
delete from filed where kind = 'order-count';
