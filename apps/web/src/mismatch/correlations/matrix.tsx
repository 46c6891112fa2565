import { Table, UnstyledButton, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { withMinusSign } from '../../quantities/format-value';
import { Symbols } from '../../quantities/symbols';
import { diverging, isPale } from '../../shared/diverging';
import classes from './matrix.module.css';
import type { Cell, Correlations } from './use-correlations';

export const correlationFigures = (r: number): string =>
  withMinusSign(Math.abs(r) < 0.005 ? '0.00' : r.toFixed(2));

interface Props {
  correlations: Correlations;
  chosen: Cell;
  onChoose(cell: Cell): void;
}

/** The lower triangle. */
export function Matrix({ correlations: { columns, cells }, chosen, onChoose }: Props): ReactNode {
  const button = (cell: Cell | undefined): ReactNode => {
    if (!cell) return '–';
    const { first, second, r, significant, model } = cell;
    const fraction = (r + 1) / 2;
    return (
      <UnstyledButton
        className={classes.cell}
        aria-pressed={cell === chosen}
        style={
          significant
            ? {
                background: diverging(fraction),
                color: isPale(fraction) ? 'black' : 'white',
                fontWeight: 700,
              }
            : undefined
        }
        onClick={() => onChoose(cell)}
      >
        <VisuallyHidden>{`${columns[second].label} and ${columns[first].label}: `}</VisuallyHidden>
        {correlationFigures(r)}
        <VisuallyHidden>{`${significant ? ', significant' : ''}${model === null ? '' : '; the model has'}`}</VisuallyHidden>
        {model !== null && <small>{correlationFigures(model)}</small>}
      </UnstyledButton>
    );
  };
  return (
    <Table.ScrollContainer minWidth={0} type="native">
      <table className={classes.matrix} aria-label="Correlations">
        <tbody>
          {columns.slice(1).map(({ label }, i) => (
            <tr key={i}>
              <th scope="row">
                <Symbols>{label}</Symbols>
              </th>
              {columns.slice(0, i + 1).map((_, k) => (
                <td key={k}>{button(cells.find(({ first, second }) => first === k && second === i + 1))}</td>
              ))}
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <td />
            {columns.slice(0, -1).map(({ label }, k) => (
              <th key={k} scope="col" style={{ width: 78 }}>
                <Symbols>{label}</Symbols>
              </th>
            ))}
          </tr>
        </tfoot>
      </table>
    </Table.ScrollContainer>
  );
}
