import { admittanceFromS, sFromAdmittance } from '../network/admittance';
import { allocate, mapNumbers } from '../network/allocate';
import { STRIDE, type Matrices, type TwoPort } from '../network/two-port';

const STEP = 1e-8;

/** The network once for each part of S, with that part moved by a small step at every point. */
function disturbed({ frequency, values }: TwoPort): TwoPort[] {
  const s = sFromAdmittance(values);
  const networks: TwoPort[] = [];
  const moved = allocate(s.length);
  for (let part = 0; part < STRIDE; part++) {
    for (let at = 0; at < s.length; at++) moved[at] = at % STRIDE === part ? s[at] + STEP : s[at];
    networks.push({ frequency, values: admittanceFromS(moved) });
  }
  return networks;
}

function errorsOf(figure: Float64Array, moved: Float64Array[], noise: Matrices | number): Float64Array {
  return mapNumbers(figure, (value, i) => {
    let variance = 0;
    for (let part = 0; part < STRIDE; part++) {
      const sigma = typeof noise === 'number' ? noise : noise[STRIDE * i + part];
      variance += ((sigma * (moved[part][i] - value)) / STEP) ** 2;
    }
    return Math.sqrt(variance);
  });
}

/** The reciprocal of a figure's standard deviation at each point, when every part of S has independent noise of one. */
export function noiseWeights(y: TwoPort, figure: (y: TwoPort) => Float64Array): Float64Array {
  const moved = disturbed(y).map((network) => figure(network));
  return mapNumbers(errorsOf(figure(y), moved, 1), (error) => 1 / error);
}

/** The standard errors of figures at each point, to first order, given the independent noise of each part of S. */
export function figureErrors<Name extends string>(
  y: TwoPort,
  figures: (y: TwoPort) => Record<Name, Float64Array>,
): (name: Name, noise: Matrices | number) => Float64Array {
  const [undisturbed, moved] = [figures(y), disturbed(y).map((network) => figures(network))];
  return (name, noise) =>
    errorsOf(
      undisturbed[name],
      moved.map((one) => one[name]),
      noise,
    );
}
