import type { Role } from '../account/viewer';

export const ROLES: Role[] = ['viewer', 'engineer', 'approver', 'admin'];
