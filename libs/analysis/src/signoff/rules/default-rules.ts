import type { RuleSetText } from '../inputs';

/** Every rule set starts from this one. Stored rule sets mean what they do through it, so it is fixed for version 1. */
export const DEFAULT_RULES: RuleSetText = {
  name: 'default',
  version: 0,
  text: `version: 1
approvers: 1

# Where the library is said to hold. Without sizes, those of the campaign's devices.
range:
  temperatures: [-40 °C, 27 °C, 125 °C]
  vbe: [0.6 V, 0.96 V]
  vce: [0.4 V, 1.2 V]

# A rule's severity is block, warn or off. One that is not listed keeps its default.
rules:
  limits: {severity: block}
  large-errors:
    check: limits
    title: Large errors in the main quantities
    severity: warn
    limits: {ic: 25 %, ft: 25 %, fmax: 30 %, cbe: 25 %, cbc: 25 %}
  corners: {severity: warn}
  mismatch: {severity: warn}
  mismatch-area: {severity: warn}
  convergence: {severity: warn}
  kinks: {severity: warn}
  capacitances: {severity: warn}
  scaling: {severity: warn}
  sample: {severity: warn}
  stale: {severity: block}
  files: {severity: warn}
  flags: {severity: warn}
  parameter-changes: {severity: warn}
  figure-changes: {severity: warn}
  error-changes: {severity: warn}
  rule-changes: {severity: warn}
`,
};
