import { SCALING } from '@waferline/rf-core';
import { figuresHtml } from '../../export/figure-section';
import {
  escapeHtml,
  folded,
  htmlTable,
  noteList,
  page,
  section,
  tableSection,
  withContents,
} from '../../export/html';
import { problemSection } from '../../export/report';
import { groupBy } from '../../group-by';
import { describeWindow, errorMatrix } from '../../verification/present/report';
import { stepCurves } from '../curves';
import type { ProcessData } from '../data/process-data';
import { valuesOf, type Extraction } from '../extract';
import { PARAMETER_STATUSES, type ExtractedParameter } from '../parameters';
import type { StepOutcome } from '../run-steps';
import { STEPS } from '../steps';
import type { Step } from '../steps/step';

type Named = ExtractedParameter & { name: string };

export const significant = (value: number | null | undefined, digits: number = 4): string => {
  if (value == null) return '';
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6)
    ? rounded.toExponential()
    : String(rounded);
};

function parameterTable(rows: readonly Named[]): string {
  const remark = ({ status, determined, atBound }: Named): string =>
    [
      status,
      atBound && 'at its bound',
      !determined && (status === 'refined' || status === 'extracted') && 'weakly determined',
    ]
      .filter(Boolean)
      .join(', ');
  return htmlTable(
    [
      { title: 'Parameter', text: (row) => row.name },
      { title: 'Meaning', text: (row) => row.description },
      { title: 'Value', text: (row) => significant(row.value), numeric: true },
      { title: '±', text: (row) => significant(row.error, 2), numeric: true },
      { title: 'Unit', text: (row) => row.unit.replace('um', 'µm').replace('ohm', 'Ω').replace('^2', '²') },
      { title: 'Status', text: remark },
      {
        title: 'Before refinement',
        text: ({ status, direct }) => (status === 'refined' ? significant(direct?.value) : ''),
        numeric: true,
      },
    ],
    rows,
  );
}

export function describeStep({ status, range, misfit }: StepOutcome, step: Step): string {
  const parts = [
    status === 'skipped' && 'Skipped.',
    range && `${step.range?.label} from ${range[0]} to ${range[1]} V.`,
    misfit &&
      `Misfit ${misfit[0].toFixed(2)} before and ${misfit[1].toFixed(2)} after, where a good model leaves 1.`,
  ];
  return parts.filter(Boolean).join(' ');
}

export async function renderExtraction(extraction: Extraction, data: ProcessData): Promise<string> {
  const { name, model, kind, die, sizes, steps, verification, prediction } = extraction;
  const parameters = Object.entries(extraction.parameters).map(([key, one]) => ({ name: key, ...one }));
  const tiles = PARAMETER_STATUSES.map((status) => {
    const label = { extracted: 'Extracted', refined: 'Refined', user: 'Set by you', default: 'Default' }[
      status
    ];
    return `<div><dt>${label}</dt><dd>${parameters.filter((one) => one.status === status).length}</dd></div>`;
  });
  const defaults = [
    ...groupBy(
      parameters.filter(({ settledBy }) => settledBy),
      ({ settledBy }) => settledBy,
    ),
  ];
  const sizeTable = htmlTable(
    [
      { title: 'Device', text: (row) => row.device },
      ...(['w', 'l', 'nf'] as const).map((key) => ({
        title: key === 'nf' ? key : `${key} (µm)`,
        text: (row: (typeof sizes)[number]) => row[key],
        numeric: true,
      })),
    ],
    sizes,
  );
  const cornerTable = htmlTable(
    [
      { title: 'Section', text: (row) => row.name },
      { title: 'Is', text: (row) => row.note },
      ...prediction.monitors.map(({ name: monitor }) => ({
        title: `δ ${monitor}`,
        text: (row: (typeof prediction.corners)[number]) => significant(row.shifts[monitor] ?? 0, 3),
        numeric: true,
      })),
    ],
    prediction.corners,
  );

  const stepSections: string[] = [];
  for (const [i, outcome] of steps.entries()) {
    const step = STEPS[i];
    const shown = outcome.status === 'skipped' ? [] : step.id === 'generation' ? sizes : sizes.slice(0, 1);
    const curves: string[] = [];
    for (const { device } of step.id === 'refinement' ? [] : shown)
      curves.push(
        folded(
          `Measured and modelled: ${device}`,
          figuresHtml({ charts: await stepCurves(data, model, valuesOf(extraction), step.id, device) }),
        ),
      );
    const own = parameters.filter((one) => SCALING[model].parameters[one.name].step === step.id);
    const table = { rules: sizeTable, prediction: cornerTable }[step.id as string] ?? '';
    const body =
      noteList(outcome.notes) +
      table +
      figuresHtml({ charts: outcome.charts }) +
      curves.join('') +
      folded('Parameters', parameterTable(own));
    stepSections.push(
      section(`${i + 1}. ${step.title}`, `${step.description} ${describeStep(outcome, step)}`, `${body} `),
    );
  }
  const sections = [
    problemSection(verification.problems),
    section(
      'RMS error',
      `Of model.lib on the die that it was fitted to; sizes and dies that it has not seen will be further off. ${describeWindow(verification.settings)}.`,
      errorMatrix(verification, false),
    ),
    tableSection(
      'What would settle the defaults',
      'These parameters are not from your data.',
      [
        { title: 'Measurement', text: ([need]) => need ?? '' },
        { title: 'Parameters', text: ([, own]) => own.map((one) => one.name).join(', ') },
      ],
      defaults,
    ),
    ...stepSections,
  ];
  const lead = `Waferline extraction of a scalable ${SCALING[model].title} ${kind} from ${sizes.length} ${sizes.length === 1 ? 'size' : 'sizes'} on die (${die.x}, ${die.y}) of wafer ${die.lot}/${die.wafer}`;
  return page(
    name,
    `<p>${escapeHtml(lead)}</p><dl>${tiles.join('')}</dl>\n${withContents(sections.join(''))}`,
  );
}
