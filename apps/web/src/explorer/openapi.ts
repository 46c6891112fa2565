/** What the reference shows of an OpenAPI document. */
export interface Shape {
  $ref?: string;
  allOf?: Shape[];
  anyOf?: Shape[];
  type?: string;
  format?: string;
  description?: string;
  nullable?: boolean;
  enum?: unknown[];
  items?: Shape;
  required?: string[];
  properties?: Record<string, Shape>;
}

export interface Body {
  $ref?: string;
  content?: Record<string, { schema: Shape }>;
}

export interface Operation {
  summary: string;
  tags: string[];
  'x-role': string;
  parameters?: { name: string; required: boolean; description?: string; schema: Shape }[];
  requestBody?: Body;
  responses: Record<string, Body>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Shape> };
}

const referenceOf = (shape: Shape): string | undefined => (shape.allOf?.[0] ?? shape).$ref?.split('/').at(-1);

export function typeOf(shape: Shape): string {
  if (shape.anyOf) return shape.anyOf.map(typeOf).join(' or ');
  const name = shape.items
    ? `[${typeOf(shape.items)}]`
    : (referenceOf(shape) ?? shape.enum?.join(' | ') ?? shape.format ?? shape.type ?? 'JSON');
  return shape.nullable ? `${name} or null` : name;
}

/** The object that a shape is, refers to or lists. */
export const objectOf = (document: OpenApi, shape: Shape): Shape =>
  shape.items
    ? objectOf(document, shape.items)
    : (document.components.schemas[referenceOf(shape) ?? ''] ?? shape);
