alter table user_account add column language varchar(35);
