CREATE TABLE invitations (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  email text NOT NULL,
  role text NOT NULL CHECK (role IN ('viewer', 'engineer', 'approver', 'admin')),
  secret_hash text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  expires_at timestamptz NOT NULL,
  accepted_at timestamptz,
  revoked_at timestamptz,
  PRIMARY KEY (tenant_id, id),
  UNIQUE (tenant_id, secret_hash),
  CHECK (accepted_at IS NULL OR revoked_at IS NULL)
);

CREATE TABLE saved_views (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  user_id uuid NOT NULL,
  name text NOT NULL,
  path text NOT NULL,
  shared boolean NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, user_id) REFERENCES users,
  UNIQUE (tenant_id, user_id, name)
);

ALTER TABLE invitations ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON invitations USING (tenant_id = current_tenant_id());
GRANT SELECT, INSERT, UPDATE (accepted_at, revoked_at) ON invitations TO waferline_app;

ALTER TABLE saved_views ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON saved_views USING (tenant_id = current_tenant_id());
GRANT SELECT, INSERT, UPDATE (name, shared), DELETE ON saved_views TO waferline_app;
