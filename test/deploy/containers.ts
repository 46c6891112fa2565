import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { composed, copyOfInfra, DOCKERFILE, IMAGE_ENV, inImage, unknownOf } from './sources';
import { requireTool, run } from './tools';

const PINNED = /:(\d+\.\d+|RELEASE\.)/;

export function containerTests() {
  test('the Dockerfile is well formed, pinned and not for root, and sets what the product reads', () => {
    expect(requireTool('dockerfile-utils').validate(DOCKERFILE)).toEqual([]);
    expect(/^ARG NODE_IMAGE=(.*)/m.exec(DOCKERFILE)[1]).toMatch(PINNED);
    expect(inImage('USER')).toEqual(['1000:1000']);
    expect(unknownOf(Object.keys(IMAGE_ENV))).toEqual([]);
  });

  test('Compose has no default password, and its secrets are made once, for their owner alone', () => {
    const infra = copyOfInfra();
    expect(() => composed(infra)).toThrow('run make-secrets.sh');
    run(join(infra, 'make-secrets.sh'), []);
    const secrets = readFileSync(join(infra, '.env'), 'utf8');
    expect(new Set(secrets.match(/=[\da-f]{40}$/gm)).size).toBe(5);
    expect(statSync(join(infra, '.env')).mode & 0o777).toBe(0o600);
    expect(() => run(join(infra, 'make-secrets.sh'), [])).toThrow('left as it is');
  });

  test.each([
    ['compose.yaml', ['migrate']],
    ['compose.single.yaml', []],
  ])('%s publishes one loopback port, and confines its containers', (file, owners) => {
    const infra = copyOfInfra();
    run(join(infra, 'make-secrets.sh'), []);
    const { services } = composed(infra, file);
    const all = Object.values(services);
    const ours = all.filter(({ image = 'waferline:' }) => image.startsWith('waferline:'));
    expect(all.flatMap(({ ports = [] }) => ports)).toEqual(['127.0.0.1:4280:4280/tcp']);
    for (const other of all.filter((one) => !ours.includes(one)))
      expect(other).toMatchObject({
        image: expect.stringMatching(PINNED),
        healthcheck: { test: expect.any(Array) },
      });
    for (const { environment, ...service } of ours) {
      expect(service).toMatchObject({ read_only: true, cap_drop: ['ALL'] });
      expect(Number.parseInt(service.stop_grace_period)).toBeGreaterThan(
        Number(environment.WAFERLINE_DRAIN_SECONDS),
      );
      expect(unknownOf(Object.keys(environment))).toEqual([]);
    }
    expect(Object.keys(services).filter((name) => services[name].environment.DATABASE_OWNER_URL)).toEqual(
      owners,
    );
  });
}
