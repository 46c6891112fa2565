import { fromAdmittance, PARAMETER_KINDS, toScattering } from '..';

test('a hybrid-π transistor has hie = rπ, hfe = gm·rπ and hoe = 1/ro', () => {
  const [rPi, gm, ro] = [2500, 0.04, 5e4];
  const h = fromAdmittance('H', Float64Array.of(1 / rPi, 0, 0, 0, gm, 0, 1 / ro, 0));
  expect([h[0], h[4], h[6]]).toBeWithin([2500, 100, 2e-5], 1e-12);
});

test.each(PARAMETER_KINDS)(
  '%s describes the same non-reciprocal network as the Y that it is from',
  (kind) => {
    const y = Float64Array.of(2e-3, 9e-3, -1e-4, -1.1e-3, 0.08, -0.03, 7e-4, 3e-3);
    const network = { ports: 2, reference: Float64Array.of(50, 0, 50, 0) };
    expect([...toScattering({ ...network, kind, values: fromAdmittance(kind, y) })]).toBeWithin(
      [...toScattering({ ...network, kind: 'Y', values: y })],
      1e-11,
    );
  },
);
