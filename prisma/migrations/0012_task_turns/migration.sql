-- `attempts` counts what a task may be to blame for, and `outages` what it is not. `cause` is `error` as users may see it.
ALTER TABLE tasks
  ADD COLUMN outages integer NOT NULL DEFAULT 0,
  ADD COLUMN cause text,
  ADD COLUMN failed_at timestamptz,
  ADD COLUMN retry_at timestamptz;

-- A worker holds the advisory lock (1, claim_key) while it works on a subject. Two subjects that collide merely take turns.
CREATE FUNCTION claim_key(tenant uuid, subject text) RETURNS integer LANGUAGE sql IMMUTABLE
  RETURN hashtext(tenant::text || subject);

CREATE FUNCTION claimed_keys() RETURNS SETOF integer LANGUAGE sql AS $$
  SELECT objid::integer FROM pg_catalog.pg_locks
  WHERE locktype = 'advisory' AND classid = 1 AND objsubid = 2
    AND database = (SELECT oid FROM pg_catalog.pg_database WHERE datname = current_database())
$$;

-- A service refuses to start on a database that is ahead of it or behind.
GRANT USAGE ON SCHEMA migrations TO waferline_app;
GRANT SELECT ON migrations.applied TO waferline_app;
