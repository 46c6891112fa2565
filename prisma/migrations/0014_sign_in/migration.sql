-- A tenant's OpenID Connect provider. Only the operator's commands write it.
CREATE TABLE identity_providers (
  tenant_id uuid PRIMARY KEY DEFAULT current_tenant_id() REFERENCES tenants,
  settings jsonb NOT NULL,
  client_secret text
);

ALTER TABLE identity_providers ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON identity_providers USING (tenant_id = current_tenant_id());
-- The sign-in page looks for a provider before any tenant is known.
CREATE POLICY sign_in ON identity_providers FOR SELECT USING (current_setting('waferline.providers', true) = 'on');
GRANT SELECT, INSERT, UPDATE, DELETE ON identity_providers TO waferline_app;

ALTER TABLE users
  ADD COLUMN issuer text,
  ADD COLUMN subject text,
  ADD CHECK ((issuer IS NULL) = (subject IS NULL)),
  ADD UNIQUE (tenant_id, issuer, subject);

-- Attempts at a password precede any tenant, so they lie apart from tenants' tables. `budget` and `account` are hashes.
-- An attempt has a row for each budget that it draws on, and counts from `spent_at`: it is in the future while the
-- password is being checked, so that the attempt of a gateway that dies meanwhile comes to count too.
CREATE SCHEMA throttle;
CREATE TABLE throttle.attempts (
  id uuid NOT NULL,
  budget text NOT NULL,
  account text NOT NULL,
  spent_at timestamptz NOT NULL,
  PRIMARY KEY (id, budget)
);
CREATE INDEX ON throttle.attempts (budget, spent_at);
CREATE INDEX ON throttle.attempts (spent_at);
GRANT USAGE ON SCHEMA throttle TO waferline_app;
GRANT SELECT, INSERT, UPDATE, DELETE ON throttle.attempts TO waferline_app;
