import { Prisma } from './generated/client';

/** Fragments of a raw query. Their values travel as parameters. */
export type Sql = Prisma.Sql;
export const { sql } = Prisma;
