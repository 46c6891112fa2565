import { groupBy } from '@waferline/analysis';
import { rawHashOf } from './fresh-pack';
import type { Inspection } from './inspection';
import type { Extent } from './places';

export interface Damage {
  tenant: string;
  project: string | null;
  /** Such as "file W01/a.s2p". */
  subject: string;
  fault: string;
  objectKey: string | null;
}

interface Use {
  sha256: string;
  project: string;
  path: string;
}

const UPLOADED = `
  SELECT project_id, file->>'path' AS path, file->>'sha256' AS sha256 FROM uploads, jsonb_array_elements(manifest) file
  UNION ALL SELECT project_id, path, sha256 FROM files JOIN uploads u ON u.id = upload_id
  UNION ALL SELECT project_id, path, sha256 FROM wafer_maps JOIN uploads u ON u.id = upload_id`;
const IN_LIBRARIES = `
  UNION ALL SELECT project_id, format('%s of library %s', file->>'path', name), file->>'sha256'
  FROM library_versions v JOIN libraries l ON l.id = v.library_id, jsonb_array_elements(v.files) file`;

const hashOf = ({ kind, name }: Extent): string => (kind === 'pack' ? rawHashOf(name) : name);

/** An inspection's faults in its users' terms: a file once for each project and path that it has. */
export async function damageOf({ holdings, tenant, faults, auditFault }: Inspection): Promise<Damage[]> {
  const { owner, tables } = holdings;
  await owner.actFor(tenant.id);
  const named = UPLOADED + (tables.some(({ name }) => name === 'libraries') ? IN_LIBRARIES : '');
  const rows =
    faults.length === 0
      ? []
      : await owner.rows<Use>(
          `SELECT DISTINCT sha256, slug AS project, path FROM (${named}) named JOIN projects p ON p.id = project_id
           WHERE sha256 IN (SELECT unnest($1::text[])) ORDER BY 2, 3`,
          [faults.map(({ extent }) => hashOf(extent))],
        );
  const uses = groupBy(rows, ({ sha256 }) => sha256);
  const damage = faults.flatMap(({ extent, what }): Damage[] => {
    const common = { tenant: tenant.name, fault: what, objectKey: extent.objectKey };
    if (extent.kind === 'part')
      return [{ ...common, project: extent.project, subject: `a part of ${extent.name}` }];
    const places = uses.get(hashOf(extent)) ?? [{ project: null, path: `with the hash ${hashOf(extent)}` }];
    const prefix = extent.kind === 'pack' ? 'the parsed form of ' : '';
    return places.map(({ project, path }) => ({ ...common, project, subject: `${prefix}file ${path}` }));
  });
  if (auditFault)
    damage.unshift({
      tenant: tenant.name,
      project: null,
      subject: 'the audit log',
      fault: `is broken: ${auditFault}`,
      objectKey: null,
    });
  return damage;
}

/** One line, whatever a path holds. */
export const damageLine = ({ tenant, project, subject, fault, objectKey }: Damage): string =>
  `Tenant ${tenant}${project ? `, project ${project}` : ''}: ${subject} ${fault}${objectKey ? ` (object ${objectKey})` : ''}`.replace(
    /\p{Cc}/gu,
    '\uFFFD',
  );
