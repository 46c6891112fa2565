-- Looks as each tenant in turn, so that a sweep is one query however many tenants are idle. It needs the directory.
CREATE FUNCTION tenants_with_work() RETURNS SETOF uuid LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
DECLARE
  own text := current_setting('waferline.tenant', true);
  tenant uuid;
BEGIN
  FOREACH tenant IN ARRAY ARRAY(SELECT id FROM tenants) LOOP
    PERFORM set_config('waferline.tenant', tenant::text, true);
    IF EXISTS (SELECT FROM tasks WHERE tenant_id = tenant AND status = 'pending') THEN
      RETURN NEXT tenant;
    END IF;
  END LOOP;
  PERFORM set_config('waferline.tenant', coalesce(own, ''), true);
END $$;
