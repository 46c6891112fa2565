import { randomUUID } from 'node:crypto';
import { audit, OPERATOR } from '../audit/audit';
import type { Database, Transaction } from '../database/database';
import type { User } from '../database/generated/client';
import { claimQuota } from '../limits/quotas';
import { ServiceError } from '../service-error';
import type { Role } from './rights';
import { generatePassword, hashPassword } from './passwords';

export interface NewUser {
  user: User;
  password: string;
}

export const normaliseEmail = (email: string): string => email.trim().toLowerCase();

/** Gives the address as it is stored, if it is one and has no account in the tenant. */
export async function freeAddress(tx: Transaction, address: string): Promise<string> {
  const email = normaliseEmail(address);
  if (!/^[^\s@\p{Cc}]{1,100}@[^\s@\p{Cc}]{1,150}$/u.test(email)) {
    throw new ServiceError('invalid-input', `"${address}" is not an e-mail address`);
  }
  if (await tx.user.findFirst({ where: { email } }))
    throw new ServiceError('conflict', `${email} already has an account`);
  return email;
}

export async function createUser(
  tx: Transaction,
  address: string,
  role: Role,
  password = generatePassword(),
): Promise<NewUser> {
  const email = await freeAddress(tx, address);
  await claimQuota(tx, 'users');
  return {
    user: await tx.user.create({ data: { email, role, passwordHash: await hashPassword(password) } }),
    password,
  };
}

/** A tenant and its first administrator. */
export async function createTenant(database: Database, name: string, email?: string): Promise<NewUser> {
  if (!/^[^\p{Cc}]{1,100}$/u.test(name))
    throw new ServiceError('invalid-input', 'A tenant name has 1 to 100 printable characters');
  if ((await database.tenants()).some((tenant) => tenant.name === name)) {
    throw new ServiceError('conflict', `Tenant ${name} already exists`);
  }
  const id = randomUUID();
  return database.forTenant(id, async (tx) => {
    await tx.tenant.create({ data: { id, name } });
    const address = email ?? `admin@${name.replace(/[^a-z0-9]+/gi, '-')}.example`;
    const admin = await createUser(tx, address, 'admin');
    await audit(tx, {
      actor: OPERATOR,
      action: 'tenant.create',
      subject: `tenant ${name}`,
      text: `Created tenant ${name}, with ${admin.user.email} as its administrator.`,
    });
    return admin;
  });
}
