-- The unfinished tasks of all tenants, for metrics: counts only, so nothing of a tenant's gets past its row-level security.
-- Of a claimed subject's tasks the oldest is taken to be the one that runs. `since` is when the oldest became due.
CREATE FUNCTION task_backlog() RETURNS TABLE (kind text, state text, tasks bigint, since timestamptz)
LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
DECLARE
  own text := current_setting('waferline.tenant', true);
  directory text := current_setting('waferline.directory', true);
  claimed integer[] := ARRAY(SELECT claimed_keys());
  tenant uuid;
BEGIN
  PERFORM set_config('waferline.directory', 'on', true);
  FOREACH tenant IN ARRAY ARRAY(SELECT id FROM tenants) LOOP
    PERFORM set_config('waferline.tenant', tenant::text, true);
    RETURN QUERY
      SELECT t.kind, t.state, count(*), min(t.due) FROM (
        SELECT u.kind, greatest(u.created_at, u.failed_at, u.retry_at) AS due,
          CASE
            WHEN u.status = 'failed' THEN 'failed'
            WHEN u.retry_at > now() THEN 'delayed'
            WHEN claim_key(tenant, u.subject) = ANY(claimed)
              AND row_number() OVER (PARTITION BY u.subject, u.status ORDER BY u.created_at, u.id) = 1 THEN 'running'
            ELSE 'waiting'
          END AS state
        FROM public.tasks u WHERE u.tenant_id = tenant AND u.status IN ('pending', 'failed')
      ) t GROUP BY 1, 2;
  END LOOP;
  PERFORM set_config('waferline.tenant', coalesce(own, ''), true),
    set_config('waferline.directory', coalesce(directory, ''), true);
END $$;
