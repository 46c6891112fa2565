import { Table } from '@mantine/core';
import type { CSSProperties, ReactNode } from 'react';

export interface Column<Row> {
  head: ReactNode;
  cell(row: Row): ReactNode;
  alignRight?: boolean;
  /** Long text may take several lines. */
  wraps?: boolean;
  width?: number | string;
  hidden?: boolean;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  rowKey?(row: Row): string | number;
}

const styleOf = <Row,>({ alignRight, wraps, width }: Column<Row>): CSSProperties => ({
  textAlign: alignRight ? 'right' : 'left',
  whiteSpace: wraps ? 'normal' : 'nowrap',
  overflowWrap: 'anywhere',
  minWidth: wraps ? 140 : undefined,
  width,
});

/** The keyboard must be able to scroll a table that is too wide, but has no reason to stop at one that fits. */
function focusableWhileScrolling(frame: HTMLDivElement): () => void {
  const observer = new ResizeObserver(() => {
    if (frame.scrollWidth > frame.clientWidth) frame.tabIndex = 0;
    else frame.removeAttribute('tabindex');
  });
  for (const element of [frame, ...frame.querySelectorAll('table')]) observer.observe(element);
  return () => observer.disconnect();
}

export function DataTable<Row>({ label, rows, columns, rowKey }: Props<Row>): ReactNode {
  if (rows.length === 0) return null;
  const shown = columns.filter(({ hidden }) => !hidden);
  return (
    <Table.ScrollContainer minWidth={0} type="native" ref={focusableWhileScrolling}>
      <Table aria-label={label} highlightOnHover tabularNums>
        <Table.Thead>
          <Table.Tr>
            {shown.map((column, i) => (
              <Table.Th key={i} scope="col" c="dimmed" fw={500} style={styleOf(column)}>
                {column.head}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr key={rowKey?.(row) ?? index}>
              {shown.map((column, i) => (
                <Table.Td key={i} style={styleOf(column)}>
                  {column.cell(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}
