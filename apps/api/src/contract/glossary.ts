import { isInputObjectType, isObjectType, type GraphQLSchema, type GraphQLType } from 'graphql';

/**
 * Descriptions of fields and arguments that mean the same wherever they occur, by name and type. One that means
 * anything else, or whose null needs explaining, states its own.
 */
const GLOSSARY: Record<string, string> = {
  'project: String': "The project's slug.",
  'slug: String': "The project's name in URLs and commands: letters, digits, dots, dashes and underscores.",
  'lot: String': "The lot's name.",
  'wafer: String': "The wafer's name within its lot.",
  'x: Int': "The die's column on its wafer.",
  'y: Int': "The die's row on its wafer.",
  'device: String': "The device's name, as in devices.csv.",
  'pair: String': "The matched pair's name, as in devices.csv.",
  'setup: String': "The setup's name: one kind of measurement of a device, such as a Gummel plot.",
  'parameter: String': 'The name of an extracted parameter, such as `ft_peak` or `cbe0`.',
  'quantity: String': 'What is compared with silicon, such as `ic` or `ft`. `verifiedQuantities` lists them.',
  'bins: [String]': 'Only dies in these wafer-map bins: codes, "pass" or "fail".',
  'library: String': "The model library's name.",
  'recipeVersion: Int': "The version of the project's devices and settings that it used.",
  'lots: Int': 'The number of lots.',
  'wafers: Int': 'The number of wafers.',
  'dies: Int': 'The number of dies.',
  'fingers: Int': 'The number of emitter or gate fingers of one device.',
  'parallel: Int': 'The number of copies of the device that are connected in parallel.',
  'number: Int': 'Its number within its project, from 1.',
  'id: ID': 'Identifies it for good.',
  'email: String': "The user's e-mail address.",
  'role: Role': 'What the user may do in the tenant.',
  'createdAt: DateTime': 'When it was made.',
  'createdBy: String': 'The e-mail address of the user who made it.',
  'finishedAt: DateTime': 'When it ended. Null while it is queued or running.',
  'path: String': "The file's path within its upload.",
  'sha256: String': "The SHA-256 of the file's bytes, in lower-case hex.",
  'line: Int': 'The line at fault, from 1. Null where no single line is.',
  'message: String': 'What is wrong, in words.',
  'title: String': 'A heading for people.',
  'label: String': 'What people call it, with its proper symbols.',
  'description: String': 'What it is, in a sentence or two.',
  'unit: String': 'The unit of its values, without a prefix. Empty for a plain number.',
  'notes: [String]': 'Remarks on what was assumed or left out, as sentences.',
  'flags: [Flag]': 'Reasons for doubt. Empty if there are none.',
  'charts: [Chart]': 'Its plots, ready to draw.',
  'tables: [Table]': 'Its figures, laid out for people.',
  'first: Int': 'The size of the page, from 1 to 5000.',
  'after: String': "The previous page's `pageInfo.endCursor`. Left out for the first page.",
};

const ROOTS: Record<string, string> = {
  Query: "Reads the caller's tenant. Most data hangs below `project`.",
  Mutation: "Changes the caller's tenant. Each change is in its audit log.",
  Subscription: 'Follows work in progress, over a WebSocket to /graphql with the graphql-ws protocol.',
};

export interface Member {
  name: string;
  type: GraphQLType;
  description?: string | null;
}

/** Every field and argument of our own types, by its coordinate, such as `Project.die(x)`. */
export function membersOf(schema: GraphQLSchema): [string, Member][] {
  return Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) || isInputObjectType(type))
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) =>
      Object.values<Member & { args?: readonly Member[] }>(type.getFields()).flatMap(
        (field): [string, Member][] => [
          [`${type.name}.${field.name}`, field],
          ...(field.args ?? []).map((arg): [string, Member] => [
            `${type.name}.${field.name}(${arg.name})`,
            arg,
          ]),
        ],
      ),
    );
}

export function withGlossary(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) type.description ??= ROOTS[type.name];
  for (const [, member] of membersOf(schema))
    member.description ??= GLOSSARY[`${member.name}: ${String(member.type).replaceAll('!', '')}`];
  return schema;
}

/** For a REST parameter, whose type is only that of text in a URL. */
export const meaningOf = (name: string): string | undefined =>
  Object.entries(GLOSSARY).find(([key]) => key.startsWith(`${name}: `))?.[1];
