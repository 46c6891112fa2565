-- A wafer's summary holds all that tables, maps and statistics ask of its results, so that they read no other row.
TRUNCATE wafer_values;
ALTER TABLE wafer_values
  DROP CONSTRAINT wafer_values_pkey,
  ADD PRIMARY KEY (tenant_id, wafer_id, device, setup, parameter, unit),
  ADD ids bigint[] NOT NULL,
  -- In °C, NaN where unknown: one for each die, or a single one if all agree.
  ADD temperatures double precision[] NOT NULL,
  -- Measured values do not compress.
  ALTER value SET STORAGE EXTERNAL;

CREATE OR REPLACE PROCEDURE summarise_results(changed uuid) LANGUAGE sql AS $$
  DELETE FROM wafer_values WHERE wafer_id = changed;
  INSERT INTO wafer_values (project_id, wafer_id, device, setup, parameter, unit, results, flagged, first_id, last_id,
                            dies_key, x, y, value, ids, temperatures, flags)
  SELECT l.project_id, w.id, columns.* FROM wafers w JOIN lots l ON l.id = w.lot_id, LATERAL (
    SELECT device, setup, parameter, unit, count(*), count(*) FILTER (WHERE flags <> '[]'), min(id), max(id),
           left(encode(sha256(string_agg(x || ',' || y, ' ' ORDER BY x, y)::bytea), 'hex'), 24),
           array_agg(x ORDER BY x, y), array_agg(y ORDER BY x, y), array_agg(value ORDER BY x, y), array_agg(id ORDER BY x, y),
           CASE WHEN min(celsius) = max(celsius) THEN ARRAY[min(celsius)] ELSE array_agg(celsius ORDER BY x, y) END,
           coalesce(jsonb_agg(jsonb_build_array(x, y, flags)) FILTER (WHERE flags <> '[]'), '[]')
    FROM (SELECT id, current, x, y, device, setup, parameter, unit, value, flags,
                 CASE WHEN jsonb_typeof(at -> 'temp_c') = 'number' THEN (at -> 'temp_c')::float8 ELSE 'NaN' END AS celsius
          FROM results WHERE project_id = l.project_id AND lot = l.name AND wafer = w.name OFFSET 0) r
    WHERE current GROUP BY device, setup, parameter, unit) columns
  WHERE w.id = changed;
$$;

-- The stamps of a wafer or project, taken together, differ after each commit that changes what a gateway keeps of it.
-- A counter would make writers wait for each other. Here each adds a row, and removes those that no other writer holds.
CREATE TABLE stamps (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  subject uuid NOT NULL,
  stamp uuid NOT NULL DEFAULT gen_random_uuid(),
  PRIMARY KEY (tenant_id, subject, stamp)
);
ALTER TABLE stamps ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON stamps USING (tenant_id = current_tenant_id());
-- Locking a row takes the right to update it.
GRANT SELECT, INSERT, UPDATE, DELETE ON stamps TO waferline_app;

CREATE FUNCTION restamp(tenant uuid, subjects uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM stamps WHERE ctid = ANY(ARRAY(
    SELECT ctid FROM stamps WHERE tenant_id = tenant AND subject = ANY(subjects) FOR UPDATE SKIP LOCKED));
  INSERT INTO stamps (tenant_id, subject) SELECT DISTINCT tenant, unnest(subjects);
END $$;

CREATE FUNCTION restamp_wafers(tenant uuid, changed uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM restamp(tenant, changed || ARRAY(
    SELECT l.project_id FROM wafers w JOIN lots l ON (l.tenant_id, l.id) = (w.tenant_id, w.lot_id)
    WHERE w.tenant_id = tenant AND w.id = ANY(changed)));
END $$;

CREATE FUNCTION stamp_wafer_rows() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM restamp_wafers(tenant_id, array_agg(DISTINCT wafer_id)) FROM changed GROUP BY tenant_id;
  RETURN NULL;
END $$;

CREATE FUNCTION stamp_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  CASE TG_TABLE_NAME
    WHEN 'projects' THEN PERFORM restamp(NEW.tenant_id, ARRAY[NEW.id]);
    WHEN 'lots' THEN PERFORM restamp_wafers(NEW.tenant_id, ARRAY(
      SELECT id FROM wafers WHERE tenant_id = NEW.tenant_id AND lot_id = NEW.id));
    WHEN 'wafers' THEN PERFORM restamp_wafers(NEW.tenant_id, ARRAY[NEW.id]);
    WHEN 'uploads' THEN PERFORM restamp_wafers(NEW.tenant_id, ARRAY(
      SELECT wafer_id FROM wafer_maps WHERE tenant_id = NEW.tenant_id AND upload_id = NEW.id));
  END CASE;
  RETURN NULL;
END $$;

CREATE TRIGGER stamp AFTER UPDATE OF devices, settings ON projects FOR EACH ROW EXECUTE FUNCTION stamp_row();
CREATE TRIGGER stamp AFTER UPDATE OF name ON lots FOR EACH ROW EXECUTE FUNCTION stamp_row();
CREATE TRIGGER stamp AFTER UPDATE OF name ON wafers FOR EACH ROW EXECUTE FUNCTION stamp_row();
-- Its state decides whether an upload's maps count.
CREATE TRIGGER stamp AFTER UPDATE OF state ON uploads FOR EACH ROW WHEN (OLD.state <> NEW.state) EXECUTE FUNCTION stamp_row();

DO $$
DECLARE
  name text;
  event text;
BEGIN
  FOREACH name IN ARRAY ARRAY['wafer_contents', 'wafer_values', 'wafer_maps', 'dies'] LOOP
    FOREACH event IN ARRAY ARRAY['insert', 'update', 'delete'] LOOP
      EXECUTE format('CREATE TRIGGER %I AFTER %s ON %I REFERENCING %s TABLE AS changed EXECUTE FUNCTION stamp_wafer_rows()',
        'stamp_' || event, event, name, CASE event WHEN 'delete' THEN 'OLD' ELSE 'NEW' END);
    END LOOP;
  END LOOP;
END $$;

-- Row-level security binds the owner too, so existing data is summarised a tenant at a time.
DO $$
DECLARE
  tenant uuid;
  wafer uuid;
BEGIN
  PERFORM set_config('waferline.directory', 'on', true);
  FOREACH tenant IN ARRAY ARRAY(SELECT id FROM tenants) LOOP
    PERFORM set_config('waferline.tenant', tenant::text, true);
    FOREACH wafer IN ARRAY ARRAY(SELECT id FROM wafers) LOOP
      CALL summarise_results(wafer);
    END LOOP;
  END LOOP;
  PERFORM set_config('waferline.directory', '', true), set_config('waferline.tenant', '', true);
END $$;
