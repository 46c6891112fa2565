ALTER TABLE projects ADD restricted boolean NOT NULL DEFAULT false;
ALTER TABLE users ADD deactivated_at timestamptz;

ALTER TABLE credentials
  ADD scope text NOT NULL DEFAULT 'full' CHECK (scope IN ('full', 'read', 'upload')),
  ADD max_role text CHECK (max_role IN ('viewer', 'engineer', 'approver', 'admin')),
  -- Empty for all of its owner's.
  ADD project_ids uuid[] NOT NULL DEFAULT '{}',
  ADD last_used_at timestamptz;

CREATE TABLE project_members (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  project_id uuid NOT NULL,
  user_id uuid NOT NULL,
  role text NOT NULL CHECK (role IN ('viewer', 'engineer', 'approver')),
  PRIMARY KEY (tenant_id, project_id, user_id),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects,
  FOREIGN KEY (tenant_id, user_id) REFERENCES users
);
ALTER TABLE project_members ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON project_members USING (tenant_id = current_tenant_id());
GRANT SELECT, INSERT, UPDATE (role), DELETE ON project_members TO waferline_app;

-- Who has a raw file: a project that names it, or a credential that has sent it and not yet named it.
-- A foreign key would cost a query for each file of an upload.
CREATE TABLE blob_holders (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id(),
  sha256 text COLLATE "C" NOT NULL,
  holder uuid NOT NULL,
  PRIMARY KEY (tenant_id, sha256, holder)
);
ALTER TABLE blob_holders ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON blob_holders USING (tenant_id = (SELECT current_tenant_id()));
GRANT SELECT, INSERT, DELETE ON blob_holders TO waferline_app;

-- Row-level security binds the owner too, so existing files are entered a tenant at a time.
DO $$
DECLARE
  tenant uuid;
BEGIN
  PERFORM set_config('waferline.directory', 'on', true);
  FOREACH tenant IN ARRAY ARRAY(SELECT id FROM tenants) LOOP
    PERFORM set_config('waferline.tenant', tenant::text, true);
    INSERT INTO blob_holders (sha256, holder)
    WITH uploaded AS (
      SELECT DISTINCT file ->> 'sha256' AS sha256, project_id FROM uploads, jsonb_array_elements(manifest) file
      WHERE tenant_id = tenant)
    SELECT * FROM uploaded
    -- A reading's key is the reader's version, a colon, the hash and the extension.
    UNION SELECT member ->> 'sha256', project_id
      FROM readings r JOIN uploaded u ON u.sha256 = left(split_part(r.key, ':', 2), 64),
           jsonb_array_elements(r.summary -> 'members') member
      WHERE r.tenant_id = tenant AND r.summary ->> 'content' = 'archive' AND member ->> 'sha256' IS NOT NULL
    UNION SELECT file ->> 'sha256', l.project_id
      FROM libraries l JOIN library_versions v ON v.library_id = l.id, jsonb_array_elements(v.files) file
      WHERE l.tenant_id = tenant;
  END LOOP;
  PERFORM set_config('waferline.directory', '', true), set_config('waferline.tenant', '', true);
END $$;

-- The projects that the caller of this transaction may not see. Workers have no caller, and see all of their tenant's.
CREATE FUNCTION hidden_projects() RETURNS uuid[] LANGUAGE sql STABLE
  RETURN coalesce(nullif(current_setting('waferline.hidden', true), ''), '{}')::uuid[];

-- Each policy is put as IS NOT NULL, which the planner takes to hold for nearly every row, so that plans stay as they are.
CREATE PROCEDURE hide_by_project(name text, project text DEFAULT 'project_id') LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format($policy$
    CREATE POLICY seen_projects ON %I AS RESTRICTIVE
    USING (nullif(coalesce(%I = ANY((SELECT hidden_projects())::uuid[]), false), true) IS NOT NULL)
    WITH CHECK (true)$policy$, name, project);
END $$;

DO $$
DECLARE
  name text;
BEGIN
  CALL hide_by_project('projects', 'id');
  FOR name IN SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'project_id' LOOP
    CALL hide_by_project(name);
  END LOOP;
END $$;

-- Most tasks belong to their project through an upload. As a subquery this would be charged to every worker's plan.
CREATE FUNCTION upload_is_seen(upload uuid) RETURNS boolean LANGUAGE plpgsql STABLE COST 1
SET search_path = public, pg_temp AS $$
BEGIN
  RETURN upload IS NULL OR EXISTS (SELECT FROM uploads WHERE id = upload);
END $$;
CREATE POLICY seen_uploads ON tasks AS RESTRICTIVE
  USING (nullif((SELECT hidden_projects() = '{}') OR upload_is_seen(upload_id), false) IS NOT NULL) WITH CHECK (true);

-- In a restricted project it takes the approver's role both there and in the tenant, or an administrator.
CREATE OR REPLACE FUNCTION may_sign(release releases, address text) RETURNS boolean LANGUAGE sql STABLE
  RETURN NOT release.authors @> ARRAY[address] AND EXISTS (
    SELECT FROM users u JOIN projects p ON (p.tenant_id, p.id) = (u.tenant_id, release.project_id)
    WHERE u.tenant_id = release.tenant_id AND u.email = address AND u.deactivated_at IS NULL
      AND (u.role = 'admin' OR u.role = 'approver' AND (NOT p.restricted OR EXISTS (
        SELECT FROM project_members m
        WHERE (m.tenant_id, m.project_id, m.user_id, m.role) = (p.tenant_id, p.id, u.id, 'approver')))));
