-- Simulated lots of 25 wafers for project "many", as many wafers as the setting bench.wafers says. Each has a map and
-- 200 dies, each die 5 devices with 2 setups, and each setup a file, a run and 5 values: 10,000 results a wafer.
DO $$
DECLARE
  project uuid := gen_random_uuid();
  upload uuid := gen_random_uuid();
  lot_id uuid;
  lot text;
  wafer_id uuid;
  wafer text;
BEGIN
  PERFORM setseed(0.5);
  INSERT INTO projects (id, slug, name, devices, settings)
  SELECT project, 'many', 'Simulated lots',
         jsonb_agg(jsonb_build_object('name', 'npn_' || n, 'kind', 'npn', 'fingers', n, 'parallel', 1, 'dummies', '{}'::jsonb)),
         '{"wafer_geometry": {"centre": [0.5, 0.5]}}'
  FROM generate_series(1, 5) n;
  INSERT INTO uploads (id, project_id, number, created_by, state, manifest, answers, files, new_files, wafer_ids)
  VALUES (upload, project, 1, 'benchmark', 'accepted', '[]', '{}', 1, 1, '{}');
  INSERT INTO run_recipes (id, document) VALUES (project, '{}');
  INSERT INTO blobs (sha256, object_key, start, size) VALUES (repeat('0', 64), 'none', 0, 0);

  CREATE TEMP TABLE sites AS
  SELECT x, y, hypot FROM generate_series(-8, 8) x, generate_series(-8, 8) y, sqrt((x - 0.5) ^ 2 + (y - 0.5) ^ 2) hypot
  ORDER BY hypot, x, y LIMIT 208;
  CREATE TEMP TABLE quantities (setup, parameter, unit, typical) AS VALUES
    ('hot', 'ft_peak', 'Hz', 3e11), ('hot', 'fmax_peak', 'Hz', 4e11), ('hot', 'ic', 'A', 1e-6), ('hot', 'ib', 'A', 2e-9),
    ('hot', 'beta', '', 500), ('cold', 'cbe0', 'F', 2e-14), ('cold', 'cbc0', 'F', 1e-14), ('cold', 'ccs0', 'F', 5e-15),
    ('cold', 'rsub', 'Ω', 900), ('cold', 'ccs_bottom', 'F', 3e-15);

  FOR n IN 0 .. current_setting('bench.wafers')::int - 1 LOOP
    IF n % 25 = 0 THEN
      lot := 'SIM' || n / 25 + 1;
      INSERT INTO lots (project_id, name) VALUES (project, lot) RETURNING id INTO lot_id;
    END IF;
    wafer := lpad((n % 25 + 1)::text, 2, '0');
    INSERT INTO wafers (lot_id, name) VALUES (lot_id, wafer) RETURNING id INTO wafer_id;

    WITH binned AS MATERIALIZED (SELECT *, random() > 0.03 AS passing FROM sites),
    map AS (
      INSERT INTO wafer_maps (wafer_id, upload_id, path, sha256, map)
      SELECT wafer_id, upload, format('%s/W%s.map', lot, wafer), repeat('0', 64),
             '{"format": "sinf", "notch": "down", "axes": {"x": "right", "y": "up"}, "origin": "centre", "assumptions": [],
               "pitch": {"x": 0.011, "y": 0.011}, "diameter": 0.2,
               "bins": [{"code": "1", "passing": true}, {"code": "7", "passing": false}]}'::jsonb
             || jsonb_build_object('dies', jsonb_agg(jsonb_build_object('x', x, 'y', y, 'bin', CASE WHEN passing THEN '1' ELSE '7' END)))
      FROM binned),
    die AS (
      INSERT INTO dies (wafer_id, x, y, on_map, bin, passing)
      SELECT wafer_id, x, y, true, CASE WHEN passing THEN '1' ELSE '7' END, passing FROM binned ORDER BY hypot, x, y LIMIT 200
      RETURNING id, x, y),
    made AS MATERIALIZED (
      SELECT die.*, size, 'npn_' || size AS device, setup, path, encode(sha256(path::bytea), 'hex') AS hash,
             gen_random_uuid() AS setup_id, gen_random_uuid() AS run_id
      FROM die, generate_series(1, 5) size, unnest('{cold,hot}'::text[]) setup,
           format('%s/W%s/X%s_Y%s/npn_%s.%s.mdm', lot, wafer, x, y, size, setup) path),
    s AS (INSERT INTO setups (id, die_id, device, name) SELECT setup_id, id, device, setup FROM made),
    b AS (INSERT INTO blobs (sha256, object_key, start, size) SELECT hash, 'none', 0, 0 FROM made),
    f AS (INSERT INTO files (setup_id, upload_id, path, sha256, conditions) SELECT setup_id, upload, path, hash, '{}' FROM made),
    r AS (INSERT INTO runs (id, setup_id, basis, recipe_version, recipe_id, inputs) SELECT run_id, setup_id, hash, 0, project, '[]' FROM made)
    INSERT INTO results (project_id, run_id, current, lot, wafer, x, y, device, setup, parameter, value, unit, method, at, flags)
    SELECT project, run_id, true, lot, wafer, x, y, device, setup, parameter,
           typical * size ^ 0.2 * (random_normal(1, 0.005) + 0.01 * sin(n) - 0.0004 * (x * x + y * y) - 0.3 * (random() < 0.002)::int),
           unit, 'simulated', '{"vb": 0.9, "vc": 1.2, "freq": 3e10}',
           CASE WHEN random() < 0.003 THEN '[{"code": "peak-at-edge", "note": "Simulated flag."}]' ELSE '[]' END::jsonb
    FROM made JOIN quantities USING (setup) ORDER BY x, y, device, setup;
  END LOOP;
END $$;
