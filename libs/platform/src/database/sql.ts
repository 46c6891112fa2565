import { Prisma } from './generated/client';

/** Fragments of a raw query. Their values travel as parameters; `rawSql` is for names from the code alone. */
export type Sql = Prisma.Sql;
export const { sql, join: joinSql, raw: rawSql } = Prisma;
