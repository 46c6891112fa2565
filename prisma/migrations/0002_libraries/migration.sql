-- A task belongs to an upload, or else directly to a project.
ALTER TABLE tasks
  ALTER upload_id DROP NOT NULL,
  ADD project_id uuid,
  ADD FOREIGN KEY (tenant_id, project_id) REFERENCES projects,
  ADD CONSTRAINT one_owner CHECK (num_nonnulls(upload_id, project_id) = 1);

CREATE TABLE libraries (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  project_id uuid NOT NULL,
  name text NOT NULL,
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects,
  UNIQUE (tenant_id, project_id, name)
);

CREATE TABLE library_versions (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  library_id uuid NOT NULL,
  number integer NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  note text,
  entry text NOT NULL,
  files jsonb NOT NULL,
  content_hash text NOT NULL,
  sections jsonb NOT NULL,
  simulator text NOT NULL,
  model text,
  params text,
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, library_id) REFERENCES libraries,
  UNIQUE (tenant_id, library_id, number)
);

CREATE TABLE verifications (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  project_id uuid NOT NULL,
  number integer NOT NULL,
  version_id uuid NOT NULL,
  task_id uuid NOT NULL,
  section text,
  lot text,
  wafer text,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  recipe_version integer NOT NULL,
  fingerprint text NOT NULL,
  basis jsonb NOT NULL,
  inputs jsonb NOT NULL,
  state text NOT NULL,
  progress double precision NOT NULL,
  finished_at timestamptz,
  failure jsonb,
  summary jsonb,
  result jsonb,
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects,
  FOREIGN KEY (tenant_id, version_id) REFERENCES library_versions,
  FOREIGN KEY (tenant_id, task_id) REFERENCES tasks,
  UNIQUE (tenant_id, project_id, number)
);
CREATE INDEX ON verifications (tenant_id, version_id, fingerprint);

CREATE TABLE simulations (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  key text NOT NULL,
  part jsonb NOT NULL,
  PRIMARY KEY (tenant_id, key)
);

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['libraries', 'library_versions', 'verifications', 'simulations'] LOOP
    EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', name);
    EXECUTE format('CREATE POLICY own_tenant ON %I USING (tenant_id = current_tenant_id())', name);
    EXECUTE format('GRANT SELECT, INSERT ON %I TO waferline_app', name);
  END LOOP;
END $$;

-- A version never changes, and a verification only until it has ended.
GRANT UPDATE (state, progress, finished_at, failure, summary, result) ON verifications TO waferline_app;
CREATE POLICY until_ended ON verifications AS RESTRICTIVE FOR UPDATE USING (finished_at IS NULL) WITH CHECK (true);
