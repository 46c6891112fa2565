export { adoptTenant, backUp, exportTenant, type Destination, type Written } from './backup';
export { damageLine } from './describe-damage';
export { auditExport, readableArchive } from './readable-files';
export type { Spares } from './repair';
export { scrub, type Installation, type ScrubReport, type TenantScrub } from './scrub';
