-- Of a reading's bytes in its pack. One that an earlier version wrote gets it from the first scrub that finds it sound.
ALTER TABLE readings ADD pack_sha256 text;

-- Whether the tables' owner is importing or deleting the current tenant whole. The owner could turn a trigger off
-- anyway, but only under a lock that stops every other tenant's writes.
CREATE FUNCTION moving_tenant() RETURNS boolean LANGUAGE sql STABLE
  RETURN CASE WHEN current_setting('waferline.moving', true) = current_tenant_id()::text
    THEN pg_has_role((SELECT relowner FROM pg_catalog.pg_class WHERE oid = 'public.tenants'::regclass), 'MEMBER')
    ELSE false END;

-- No trigger on INSERT or DELETE fires meanwhile. One that a later migration adds needs the same condition.
DO $$
DECLARE
  one record;
BEGIN
  FOR one IN
    SELECT t.tgname, t.tgrelid::regclass AS relation, t.tgenabled, t.tgqual IS NOT NULL AS has_condition,
      replace(pg_get_triggerdef(t.oid), 'CREATE TRIGGER', 'CREATE OR REPLACE TRIGGER') AS definition
    FROM pg_trigger t JOIN pg_class c ON c.oid = t.tgrelid
    -- 4 is INSERT and 8 DELETE.
    WHERE c.relnamespace = 'public'::regnamespace AND NOT t.tgisinternal AND t.tgtype & 12 <> 0
  LOOP
    EXECUTE CASE WHEN one.has_condition
      THEN regexp_replace(one.definition, ' WHEN (\(.*\)) EXECUTE FUNCTION', ' WHEN (\1 AND NOT moving_tenant()) EXECUTE FUNCTION')
      ELSE replace(one.definition, ' EXECUTE FUNCTION', ' WHEN (NOT moving_tenant()) EXECUTE FUNCTION') END;
    IF one.tgenabled = 'A' THEN
      EXECUTE format('ALTER TABLE %s ENABLE ALWAYS TRIGGER %I', one.relation, one.tgname);
    END IF;
  END LOOP;
END $$;
