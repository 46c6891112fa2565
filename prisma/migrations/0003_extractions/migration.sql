CREATE TABLE extractions (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  project_id uuid NOT NULL,
  number integer NOT NULL,
  parent integer,
  task_id uuid NOT NULL,
  recipe jsonb NOT NULL,
  save boolean NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  fingerprint text NOT NULL,
  basis jsonb NOT NULL,
  inputs jsonb NOT NULL,
  state text NOT NULL,
  step text,
  progress double precision NOT NULL,
  finished_at timestamptz,
  failure text,
  summary jsonb,
  result jsonb,
  PRIMARY KEY (tenant_id, id),
  UNIQUE (tenant_id, project_id, number),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects,
  FOREIGN KEY (tenant_id, project_id, parent) REFERENCES extractions (tenant_id, project_id, number),
  FOREIGN KEY (tenant_id, task_id) REFERENCES tasks
);

CREATE TABLE saved_extractions (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  extraction_id uuid NOT NULL,
  version_id uuid NOT NULL,
  PRIMARY KEY (tenant_id, extraction_id),
  FOREIGN KEY (tenant_id, extraction_id) REFERENCES extractions,
  FOREIGN KEY (tenant_id, version_id) REFERENCES library_versions
);

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['extractions', 'saved_extractions'] LOOP
    EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', name);
    EXECUTE format('CREATE POLICY own_tenant ON %I USING (tenant_id = current_tenant_id())', name);
    EXECUTE format('GRANT SELECT, INSERT ON %I TO waferline_app', name);
  END LOOP;
END $$;

-- An extraction changes only until it has ended.
GRANT UPDATE (state, step, progress, finished_at, failure, summary, result) ON extractions TO waferline_app;
CREATE POLICY until_ended ON extractions AS RESTRICTIVE FOR UPDATE USING (finished_at IS NULL) WITH CHECK (true);

-- ngspice's kept output is pruned by when it was last used.
ALTER TABLE simulations ADD used_at timestamptz NOT NULL DEFAULT now();
GRANT UPDATE (used_at), DELETE ON simulations TO waferline_app;
