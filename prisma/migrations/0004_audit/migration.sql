-- What is hashed must read back exactly. So the time is UTC to the millisecond, whatever a session's zone,
-- and the details are text, since jsonb would rewrite them.
CREATE TABLE audit_entries (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  number integer NOT NULL CHECK (number > 0),
  version integer NOT NULL,
  at timestamp(3) NOT NULL CHECK (isfinite(at)),
  actor text NOT NULL,
  action text NOT NULL,
  project text,
  subject text NOT NULL,
  text text NOT NULL,
  details text NOT NULL,
  previous text NOT NULL,
  hash text NOT NULL,
  PRIMARY KEY (tenant_id, number)
);
CREATE INDEX ON audit_entries (tenant_id, actor, number);
CREATE INDEX ON audit_entries (tenant_id, action, number);
CREATE INDEX ON audit_entries (tenant_id, project, number);
CREATE INDEX ON audit_entries (tenant_id, at);

ALTER TABLE audit_entries ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY own_tenant ON audit_entries USING (tenant_id = current_tenant_id());
GRANT SELECT, INSERT ON audit_entries TO waferline_app;

-- Grants do not bind the table's owner or a superuser. This does, until they turn it off.
CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE insufficient_privilege USING MESSAGE = format('The audit log is append-only: %s is refused', TG_OP);
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entries
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
ALTER TABLE audit_entries ENABLE ALWAYS TRIGGER append_only;
