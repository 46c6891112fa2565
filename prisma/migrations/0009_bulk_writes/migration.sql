-- A recipe is several times the size of the rest of a run, and most runs of a wafer have the same few.
CREATE TABLE run_recipes (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL,
  document jsonb NOT NULL,
  PRIMARY KEY (tenant_id, id)
);

-- Row-level security binds the owner too. No other transaction sees it lifted.
ALTER TABLE runs NO FORCE ROW LEVEL SECURITY;
ALTER TABLE tenants NO FORCE ROW LEVEL SECURITY;
INSERT INTO run_recipes (tenant_id, id, document)
SELECT tenant_id, left(encode(sha256(convert_to(recipe::text, 'UTF8')), 'hex'), 32)::uuid, recipe FROM runs
ON CONFLICT DO NOTHING;
ALTER TABLE runs
  ALTER recipe TYPE uuid USING left(encode(sha256(convert_to(recipe::text, 'UTF8')), 'hex'), 32)::uuid,
  -- Inputs are read whole, and building jsonb takes longer than all the rest of storing a run.
  ALTER inputs TYPE json;
ALTER TABLE runs RENAME recipe TO recipe_id;
ALTER TABLE runs ADD FOREIGN KEY (tenant_id, recipe_id) REFERENCES run_recipes, FORCE ROW LEVEL SECURITY;
ALTER TABLE tenants FORCE ROW LEVEL SECURITY;

ALTER TABLE run_recipes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON run_recipes USING (tenant_id = current_tenant_id());
GRANT SELECT, INSERT ON run_recipes TO waferline_app;

-- Their hash or key is all that these are found by.
ALTER TABLE blobs DROP id;
ALTER TABLE readings DROP id;

DO $$
DECLARE
  name text;
BEGIN
  -- A foreign key costs a query for each row. Each of these tables has another that holds the tenant, and implies this one.
  FOREACH name IN ARRAY ARRAY['dies', 'setups', 'files', 'runs', 'results', 'problems', 'mismatches', 'wafer_values'] LOOP
    EXECUTE format('ALTER TABLE %I DROP CONSTRAINT %I', name, name || '_tenant_id_fkey');
  END LOOP;
  -- As a subquery the tenant is looked up once a statement, and is hidden from the planner, which would take a tenant
  -- that its statistics lack to have one row, and any index to be as good as another.
  FOREACH name IN ARRAY ARRAY['blobs', 'readings', 'dies', 'setups', 'files', 'runs', 'run_recipes', 'results', 'problems'] LOOP
    EXECUTE format('ALTER POLICY own_tenant ON %I USING (tenant_id = (SELECT current_tenant_id()))', name);
  END LOOP;
END $$;
