CREATE TABLE rule_sets (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  project_id uuid NOT NULL,
  name text NOT NULL,
  version integer NOT NULL CHECK (version > 0),
  text text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (tenant_id, project_id, name, version),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects
);

CREATE TABLE flag_reviews (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  project_id uuid NOT NULL,
  code text NOT NULL,
  digest text NOT NULL,
  note text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (tenant_id, project_id, code, digest),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects
);

CREATE TABLE signing_keys (
  tenant_id uuid PRIMARY KEY DEFAULT current_tenant_id() REFERENCES tenants,
  private_key text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE TABLE releases (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  project_id uuid NOT NULL,
  number integer NOT NULL,
  name text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  authors text[] NOT NULL,
  note text,
  version_id uuid NOT NULL,
  section text,
  lots text[] NOT NULL,
  rule_set text NOT NULL,
  named_previous_id uuid,
  state text NOT NULL DEFAULT 'draft',
  round integer NOT NULL DEFAULT 0,
  released_at timestamptz,
  counted uuid[] NOT NULL DEFAULT '{}',
  superseded_by_id uuid,
  ended_by text,
  ended_at timestamptz,
  reason text,
  PRIMARY KEY (tenant_id, id),
  UNIQUE (tenant_id, project_id, name),
  UNIQUE (tenant_id, project_id, number),
  FOREIGN KEY (tenant_id, project_id) REFERENCES projects,
  FOREIGN KEY (tenant_id, version_id) REFERENCES library_versions,
  FOREIGN KEY (tenant_id, named_previous_id) REFERENCES releases,
  FOREIGN KEY (tenant_id, superseded_by_id) REFERENCES releases,
  CONSTRAINT creator_is_author CHECK (authors @> ARRAY[created_by]),
  CONSTRAINT ending_has_reason CHECK (
    num_nonnulls(ended_by, ended_at, nullif(trim(reason), '')) = CASE WHEN state IN ('rejected', 'withdrawn') THEN 3 ELSE 0 END)
);
CREATE INDEX ON releases (tenant_id, state);

CREATE TABLE release_rounds (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  release_id uuid NOT NULL,
  number integer NOT NULL,
  task_id uuid NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  version_id uuid NOT NULL,
  rule_set text NOT NULL,
  rules_version integer NOT NULL,
  recipe_version integer NOT NULL,
  previous_id uuid,
  approvers_needed integer NOT NULL CHECK (approvers_needed > 0),
  fingerprint text NOT NULL,
  basis jsonb NOT NULL,
  inputs jsonb NOT NULL,
  state text NOT NULL DEFAULT 'queued',
  step text,
  progress double precision NOT NULL DEFAULT 0,
  finished_at timestamptz,
  failure jsonb,
  summary jsonb,
  result jsonb,
  PRIMARY KEY (tenant_id, id),
  UNIQUE (tenant_id, release_id, number),
  FOREIGN KEY (tenant_id, release_id) REFERENCES releases,
  FOREIGN KEY (tenant_id, task_id) REFERENCES tasks,
  FOREIGN KEY (tenant_id, version_id) REFERENCES library_versions,
  FOREIGN KEY (tenant_id, previous_id) REFERENCES releases,
  CONSTRAINT done_has_result CHECK (
    state <> 'done' OR (num_nonnulls(finished_at, result) = 2 AND jsonb_typeof(summary->'checks') IS NOT DISTINCT FROM 'array'))
);

-- These rows exist for their foreign key, which keeps a round's measurement and library files from being deleted.
CREATE TABLE release_files (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  round_id uuid NOT NULL,
  sha256 text NOT NULL,
  PRIMARY KEY (tenant_id, round_id, sha256),
  FOREIGN KEY (tenant_id, round_id) REFERENCES release_rounds,
  FOREIGN KEY (tenant_id, sha256) REFERENCES blobs (tenant_id, sha256)
);

CREATE TABLE release_waivers (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  round_id uuid NOT NULL,
  check_id text NOT NULL,
  reason text NOT NULL CHECK (trim(reason) <> ''),
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, round_id) REFERENCES release_rounds,
  FOREIGN KEY (tenant_id, created_by) REFERENCES users (tenant_id, email)
);
CREATE INDEX ON release_waivers (tenant_id, round_id);

CREATE TABLE waiver_revocations (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  waiver_id uuid NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (tenant_id, waiver_id),
  FOREIGN KEY (tenant_id, waiver_id) REFERENCES release_waivers
);

CREATE TABLE release_approvals (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  round_id uuid NOT NULL,
  revocations integer NOT NULL,
  note text,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (tenant_id, id),
  UNIQUE (tenant_id, round_id, revocations, created_by),
  FOREIGN KEY (tenant_id, round_id) REFERENCES release_rounds,
  FOREIGN KEY (tenant_id, created_by) REFERENCES users (tenant_id, email)
);

CREATE TABLE release_comments (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  release_id uuid NOT NULL,
  round integer NOT NULL,
  check_id text,
  text text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  PRIMARY KEY (tenant_id, id),
  FOREIGN KEY (tenant_id, release_id) REFERENCES releases
);
CREATE INDEX ON release_comments (tenant_id, release_id);

CREATE TABLE release_reproductions (
  tenant_id uuid NOT NULL DEFAULT current_tenant_id() REFERENCES tenants,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  round_id uuid NOT NULL,
  number integer NOT NULL,
  task_id uuid NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  state text NOT NULL DEFAULT 'queued',
  step text,
  progress double precision NOT NULL DEFAULT 0,
  finished_at timestamptz,
  failure jsonb,
  result jsonb,
  PRIMARY KEY (tenant_id, id),
  UNIQUE (tenant_id, round_id, number),
  FOREIGN KEY (tenant_id, round_id) REFERENCES release_rounds,
  FOREIGN KEY (tenant_id, task_id) REFERENCES tasks
);

-- A release's history is looked up by its subject.
CREATE INDEX ON audit_entries (tenant_id, project, subject, number);

-- Grants do not bind the tables' owner. The triggers do, unless the owner turns them off.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE insufficient_privilege USING MESSAGE = format('%s is immutable: %s is refused', TG_TABLE_NAME, TG_OP);
END $$;

DO $$
DECLARE
  name text;
  append_only text[] := ARRAY['rule_sets', 'flag_reviews', 'signing_keys', 'release_files', 'release_waivers',
    'waiver_revocations', 'release_approvals', 'release_comments'];
  jobs text[] := ARRAY['release_rounds', 'release_reproductions'];
BEGIN
  FOREACH name IN ARRAY append_only || jobs || ARRAY['releases'] LOOP
    EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', name);
    EXECUTE format('CREATE POLICY own_tenant ON %I USING (tenant_id = current_tenant_id())', name);
    EXECUTE format('GRANT SELECT, INSERT ON %I TO waferline_app', name);
    EXECUTE format('CREATE TRIGGER kept BEFORE DELETE OR TRUNCATE ON %I EXECUTE FUNCTION refuse_change()', name);
  END LOOP;
  FOREACH name IN ARRAY append_only || ARRAY['library_versions'] LOOP
    EXECUTE format('CREATE TRIGGER unchanged BEFORE UPDATE ON %I EXECUTE FUNCTION refuse_change()', name);
  END LOOP;
  FOREACH name IN ARRAY jobs LOOP
    EXECUTE format('GRANT UPDATE (state, step, progress, finished_at, failure, result) ON %I TO waferline_app', name);
    EXECUTE format($trigger$
      CREATE TRIGGER until_ended BEFORE UPDATE ON %I FOR EACH ROW
      WHEN (OLD.finished_at IS NOT NULL OR
        to_jsonb(NEW) - %2$L::text[] <> to_jsonb(OLD) - %2$L::text[])
      EXECUTE FUNCTION refuse_change()$trigger$, name, '{state, step, progress, finished_at, failure, summary, result}');
  END LOOP;
END $$;

GRANT UPDATE (summary) ON release_rounds TO waferline_app;
GRANT UPDATE (authors, note, version_id, section, lots, rule_set, named_previous_id, state, round, superseded_by_id,
  ended_by, ended_at, reason) ON releases TO waferline_app;

-- Whether this person's approval or waiver counts now.
CREATE FUNCTION may_sign(release releases, address text) RETURNS boolean LANGUAGE sql STABLE
  RETURN NOT release.authors @> ARRAY[address] AND EXISTS (
    SELECT FROM users WHERE tenant_id = release.tenant_id AND email = address AND role IN ('approver', 'admin'));

CREATE FUNCTION revocations_in(round release_rounds) RETURNS bigint LANGUAGE sql STABLE
  RETURN (SELECT count(*) FROM release_waivers w JOIN waiver_revocations r ON (r.tenant_id, r.waiver_id) = (w.tenant_id, w.id)
          WHERE (w.tenant_id, w.round_id) = (round.tenant_id, round.id));

CREATE FUNCTION standing_waivers(release releases, round release_rounds) RETURNS TABLE (id uuid, check_id text)
LANGUAGE sql STABLE BEGIN ATOMIC
  SELECT w.id, w.check_id FROM release_waivers w
  WHERE (w.tenant_id, w.round_id) = (round.tenant_id, round.id) AND may_sign(release, w.created_by)
    AND NOT EXISTS (SELECT FROM waiver_revocations r WHERE (r.tenant_id, r.waiver_id) = (w.tenant_id, w.id));
END;

CREATE FUNCTION is_blocked(release releases, round release_rounds) RETURNS boolean LANGUAGE sql STABLE
  RETURN EXISTS (
    SELECT FROM jsonb_to_recordset(round.summary->'checks') c (id text, status text)
    WHERE c.status = 'failed' AND c.id NOT IN (SELECT check_id FROM standing_waivers(release, round)));

CREATE FUNCTION guard_new_release() RETURNS trigger LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
BEGIN
  IF (NEW.state, NEW.round, NEW.counted) <> ('draft', 0, '{}') OR num_nonnulls(NEW.released_at, NEW.superseded_by_id) > 0 THEN
    RAISE check_violation USING MESSAGE = 'A release begins as a draft';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER guard_new AFTER INSERT ON releases FOR EACH ROW EXECUTE FUNCTION guard_new_release();

CREATE FUNCTION guard_release() RETURNS trigger LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
DECLARE
  is_open boolean := OLD.state IN ('draft', 'checking', 'review');
  choices text[] := '{authors, note, version_id, section, lots, rule_set, named_previous_id}';
  ending text[] := '{ended_by, ended_at, reason}';
  -- The columns that each legal step may change, besides the state.
  free text[] := CASE
    WHEN is_open AND NEW.state = 'draft' THEN choices
    WHEN is_open AND NEW.state = 'checking' AND NEW.round = OLD.round + 1 THEN choices || '{round}'
    WHEN is_open AND NEW.state = 'rejected' THEN ending
    WHEN (OLD.state, NEW.state) IN (('checking', 'review'), ('review', 'released')) THEN '{}'
    WHEN (OLD.state, NEW.state) = ('released', 'superseded') THEN '{superseded_by_id}'
    WHEN OLD.state IN ('released', 'superseded') AND NEW.state = 'withdrawn' THEN ending
  END;
  latest release_rounds;
  approvals uuid[];
BEGIN
  IF free IS NULL OR to_jsonb(NEW) - free - 'state' <> to_jsonb(OLD) - free - 'state' THEN
    RAISE check_violation USING MESSAGE = format('A release cannot change like this, from %s to %s', OLD.state, NEW.state);
  END IF;
  IF NOT NEW.authors @> OLD.authors THEN
    RAISE check_violation USING MESSAGE = 'An author stays an author';
  END IF;

  SELECT * INTO latest FROM release_rounds WHERE (tenant_id, release_id, number) = (NEW.tenant_id, NEW.id, NEW.round);
  IF NEW.state = 'review' AND latest.state IS DISTINCT FROM 'done' THEN
    RAISE check_violation USING MESSAGE = 'The checks have not ended';
  ELSIF NEW.state = 'released' THEN
    approvals := ARRAY(
      SELECT id FROM release_approvals
      WHERE (tenant_id, round_id, revocations) = (latest.tenant_id, latest.id, revocations_in(latest)) AND may_sign(NEW, created_by));
    IF cardinality(approvals) < latest.approvers_needed OR is_blocked(NEW, latest) THEN
      RAISE check_violation USING MESSAGE = 'The release lacks approvals or waivers';
    END IF;
    NEW.counted := approvals || ARRAY(SELECT id FROM standing_waivers(NEW, latest));
    NEW.released_at := clock_timestamp();
  ELSIF NEW.state = 'superseded' AND NOT EXISTS (
    SELECT FROM releases WHERE (tenant_id, project_id, id, state) = (NEW.tenant_id, NEW.project_id, NEW.superseded_by_id, 'released')
      AND released_at > NEW.released_at
  ) THEN
    RAISE check_violation USING MESSAGE = 'Only a later release of the project supersedes one';
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER guard BEFORE UPDATE ON releases FOR EACH ROW EXECUTE FUNCTION guard_release();

-- Each guard below locks the release, so that its state cannot change between the test and the commit.
CREATE FUNCTION guard_new_round() RETURNS trigger LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
BEGIN
  PERFORM FROM releases
  WHERE (tenant_id, id, state, round, version_id, rule_set) = (NEW.tenant_id, NEW.release_id, 'checking', NEW.number, NEW.version_id, NEW.rule_set)
  FOR NO KEY UPDATE;
  IF NOT FOUND OR NEW.state <> 'queued' THEN
    RAISE check_violation USING MESSAGE = 'A round begins queued, as the one that its release is checking';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER guard_new AFTER INSERT ON release_rounds FOR EACH ROW EXECUTE FUNCTION guard_new_round();

CREATE FUNCTION guard_round_files() RETURNS trigger LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
BEGIN
  IF EXISTS (SELECT FROM release_rounds WHERE state <> 'queued' AND (tenant_id, id) IN (SELECT tenant_id, round_id FROM added)) THEN
    RAISE check_violation USING MESSAGE = 'A round takes no more files once it has begun';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER guard_new AFTER INSERT ON release_files REFERENCING NEW TABLE AS added EXECUTE FUNCTION guard_round_files();

CREATE FUNCTION guard_decision() RETURNS trigger LANGUAGE plpgsql SET search_path = public, pg_temp AS $$
DECLARE
  decided release_rounds;
  release releases;
BEGIN
  IF TG_TABLE_NAME = 'waiver_revocations' THEN
    SELECT r.* INTO decided FROM release_rounds r JOIN release_waivers w ON (w.tenant_id, w.round_id) = (r.tenant_id, r.id)
    WHERE (w.tenant_id, w.id) = (NEW.tenant_id, NEW.waiver_id);
  ELSE
    SELECT * INTO decided FROM release_rounds WHERE (tenant_id, id) = (NEW.tenant_id, NEW.round_id);
  END IF;
  SELECT * INTO release FROM releases
  WHERE (tenant_id, id, state, round) = (decided.tenant_id, decided.release_id, 'review', decided.number) FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    RAISE check_violation USING MESSAGE = 'That round is not in review';
  END IF;
  IF TG_TABLE_NAME <> 'waiver_revocations' AND NOT may_sign(release, NEW.created_by) THEN
    RAISE check_violation USING MESSAGE = 'Only an approver who is no author can approve or waive';
  END IF;
  IF TG_TABLE_NAME = 'release_approvals' THEN
    IF is_blocked(release, decided) OR NEW.revocations <> revocations_in(decided) THEN
      RAISE check_violation USING MESSAGE = 'A failed check has no waiver, or a waiver has been revoked';
    END IF;
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER guard_new AFTER INSERT ON release_approvals FOR EACH ROW EXECUTE FUNCTION guard_decision();
CREATE TRIGGER guard_new AFTER INSERT ON release_waivers FOR EACH ROW EXECUTE FUNCTION guard_decision();
CREATE TRIGGER guard_new AFTER INSERT ON waiver_revocations FOR EACH ROW EXECUTE FUNCTION guard_decision();
