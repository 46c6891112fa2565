-- What pages would otherwise gather from every result and file of a project. The functions below rewrite a wafer's rows
-- from their sources, in the transaction that changes those.

-- The dies and files in use on a wafer. One without any has no row.
CREATE TABLE wafer_contents (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  wafer_id uuid NOT NULL,
  project_id uuid NOT NULL,
  dies integer NOT NULL,
  x integer[] NOT NULL,
  y integer[] NOT NULL,
  -- Hashes of path and content, since one file may hold several wafers and counts once in its project.
  file_keys bigint[] NOT NULL,
  PRIMARY KEY (tenant_id, wafer_id),
  FOREIGN KEY (tenant_id, wafer_id) REFERENCES wafers,
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects
);
CREATE INDEX ON wafer_contents (tenant_id, project_id);
ALTER TABLE projects ADD files integer NOT NULL DEFAULT 0;

-- The current results of one parameter of one setup across a wafer.
CREATE TABLE wafer_values (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  project_id uuid NOT NULL,
  wafer_id uuid NOT NULL,
  device text NOT NULL,
  setup text NOT NULL,
  parameter text NOT NULL,
  unit text NOT NULL,
  results integer NOT NULL,
  flagged integer NOT NULL,
  first_id bigint NOT NULL,
  last_id bigint NOT NULL,
  -- Equal for rows with the same dies.
  dies_key text NOT NULL,
  x integer[] NOT NULL,
  y integer[] NOT NULL,
  value double precision[] NOT NULL,
  -- [x, y, flags] of each flagged die.
  flags jsonb NOT NULL,
  PRIMARY KEY (tenant_id, wafer_id, device, setup, parameter),
  FOREIGN KEY (tenant_id, wafer_id) REFERENCES wafers,
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects
-- Keeps the arrays out of line, so that counts and lists read narrow rows.
) WITH (toast_tuple_target = 256);
CREATE INDEX ON wafer_values (tenant_id, project_id, device, setup, parameter);

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['wafer_contents', 'wafer_values'] LOOP
    EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', name);
    EXECUTE format('CREATE POLICY own_tenant ON %I USING (tenant_id = current_tenant_id())', name);
    EXECUTE format('GRANT SELECT, INSERT, DELETE ON %I TO waferline_app', name);
  END LOOP;
END $$;

DROP INDEX results_tenant_id_project_id_current_device_setup_parameter_idx, results_tenant_id_project_id_lot_wafer_idx;
CREATE INDEX results_by_place ON results (tenant_id, project_id, lot, wafer, x, y);
CREATE INDEX results_by_value ON results (tenant_id, project_id, device, setup, parameter, value, id) WHERE current;
CREATE INDEX results_flagged ON results (tenant_id, project_id, id) WHERE current AND flags <> '[]';

-- OFFSET 0 holds the planner to a look-up for each die and setup. Just after an upload its statistics are out of date.
CREATE PROCEDURE summarise_files(project uuid, changed uuid[]) LANGUAGE sql AS $$
  DELETE FROM wafer_contents WHERE wafer_id = ANY(changed);
  INSERT INTO wafer_contents (wafer_id, project_id, dies, x, y, file_keys)
  SELECT w.id, project, held.* FROM (SELECT DISTINCT unnest(changed)) w (id), LATERAL (
    WITH used AS (
      SELECT d.x, d.y, f.key FROM dies d,
      LATERAL (SELECT id FROM setups WHERE die_id = d.id OFFSET 0) s,
      LATERAL (SELECT hashtextextended(sha256 || path, 0) AS key FROM files
               WHERE setup_id = s.id AND superseded_at IS NULL OFFSET 0) f
      WHERE d.wafer_id = w.id)
    SELECT count(*), array_agg(x ORDER BY x, y), array_agg(y ORDER BY x, y), ARRAY(SELECT DISTINCT key FROM used)
    FROM (SELECT DISTINCT x, y FROM used) measured HAVING count(*) > 0) held;
  UPDATE projects SET files = (SELECT count(DISTINCT key) FROM wafer_contents, unnest(file_keys) key WHERE project_id = project)
  WHERE id = project;
$$;

CREATE PROCEDURE summarise_results(changed uuid) LANGUAGE sql AS $$
  DELETE FROM wafer_values WHERE wafer_id = changed;
  INSERT INTO wafer_values (project_id, wafer_id, device, setup, parameter, unit, results, flagged, first_id, last_id,
                            dies_key, x, y, value, flags)
  SELECT l.project_id, w.id, columns.* FROM wafers w JOIN lots l ON l.id = w.lot_id, LATERAL (
    SELECT device, setup, parameter, min(unit), count(*), count(*) FILTER (WHERE flags <> '[]'), min(id), max(id),
           left(encode(sha256(string_agg(x || ',' || y, ' ' ORDER BY x, y)::bytea), 'hex'), 24),
           array_agg(x ORDER BY x, y), array_agg(y ORDER BY x, y), array_agg(value ORDER BY x, y),
           coalesce(jsonb_agg(jsonb_build_array(x, y, flags)) FILTER (WHERE flags <> '[]'), '[]')
    FROM (SELECT * FROM results WHERE project_id = l.project_id AND lot = l.name AND wafer = w.name OFFSET 0) r
    WHERE current GROUP BY device, setup, parameter) columns
  WHERE w.id = changed;
$$;

-- Row-level security binds the owner too, so existing data is summarised a tenant at a time.
DO $$
DECLARE
  tenant uuid;
  project uuid;
  wafer uuid;
  own uuid[];
BEGIN
  PERFORM set_config('waferline.directory', 'on', true);
  FOREACH tenant IN ARRAY ARRAY(SELECT id FROM tenants) LOOP
    PERFORM set_config('waferline.tenant', tenant::text, true);
    FOR project, own IN SELECT l.project_id, array_agg(w.id) FROM wafers w JOIN lots l ON l.id = w.lot_id GROUP BY 1 LOOP
      CALL summarise_files(project, own);
      FOREACH wafer IN ARRAY own LOOP
        CALL summarise_results(wafer);
      END LOOP;
    END LOOP;
  END LOOP;
  PERFORM set_config('waferline.directory', '', true), set_config('waferline.tenant', '', true);
END $$;
