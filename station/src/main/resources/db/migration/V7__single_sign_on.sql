alter table user_session add column if not exists given_role varchar;
