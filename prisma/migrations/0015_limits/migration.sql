-- What the operator has set, by name: a number, or null for unlimited. A name that is absent follows the deployment.
ALTER TABLE tenants ADD limits jsonb;

-- The sum and the maximum of blobs.size. No trigger keeps it: it is copied with a tenant's other rows, and is counted
-- afresh for a tenant that lacks it.
CREATE TABLE stored_bytes (
  tenant_id uuid PRIMARY KEY DEFAULT current_tenant_id() REFERENCES tenants,
  total bigint NOT NULL,
  largest integer NOT NULL
);

-- A token bucket, from which the gateways lease requests in batches.
CREATE TABLE request_buckets (
  tenant_id uuid PRIMARY KEY DEFAULT current_tenant_id() REFERENCES tenants,
  -- Not yet earned back at `spent_at`, so that a new bucket is full whatever its limit.
  spent double precision NOT NULL,
  spent_at timestamptz NOT NULL
);

-- Its gateway renews each place, so those of a killed gateway lapse.
CREATE TABLE subscription_places (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL,
  expires_at timestamptz NOT NULL,
  PRIMARY KEY (tenant_id, id)
);

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['stored_bytes', 'request_buckets', 'subscription_places'] LOOP
    EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', name);
    EXECUTE format('CREATE POLICY own_tenant ON %I USING (tenant_id = current_tenant_id())', name);
    EXECUTE format('GRANT SELECT, INSERT, UPDATE ON %I TO waferline_app', name);
  END LOOP;
END $$;

GRANT DELETE ON subscription_places TO waferline_app;
