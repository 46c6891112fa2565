export {
  ParameterError,
  resolveParameters,
  transistor,
  type CompactModel,
  type Placement,
} from './compact-model';
export { BOLTZMANN, ZERO_CELSIUS } from './constants';
export { DIODE } from './diode';
export { GUMMEL_POON } from './gummel-poon';
export { HICUM } from './hicum';
export { MEXTRAM } from './mextram';
export { levelOf, voltageDrives, type Bias, type Drive, type Drives, type Solution } from './solver/bias';
export { Branches } from './solver/branches';
export { Circuit, GROUND, TERMINAL_NODES, TERMINALS, type Node, type Terminal } from './solver/circuit';
export { solveBiases, Solver } from './solver/solve-biases';
export { real } from './symbolic/real';
export { ExpressionSyntaxError, parseSyntax, type Syntax } from './symbolic/syntax';
