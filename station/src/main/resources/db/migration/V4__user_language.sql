alter table user_account add column if not exists language varchar(35);
