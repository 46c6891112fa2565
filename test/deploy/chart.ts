import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TASK_KINDS } from '../../libs/platform/src/tasks/task-kinds';
import { validate } from './schemas';
import { CHART, EXAMPLE, inImage, LEAST, ofKind, render, set, unknownOf } from './sources';
import { helm, requireTool } from './tools';

const podsOf = (manifests) => ofKind(manifests, 'Deployment', 'Job').map(({ spec }) => spec.template);
const selects = (labels, { metadata }) =>
  Object.entries(labels).every(([key, value]) => metadata.labels[key] === value);
const variablesOf = ({ spec }) => spec.containers[0].env.map(({ name }) => name);

export function chartTests() {
  const plain = set('autoscaling.mode=none,redis=false,networkPolicy.enabled=false', 'image.pullSecrets={p}');
  const variants = {
    default: render(...LEAST),
    example: render(...EXAMPLE),
    plain: render(...LEAST, ...plain),
  };
  const { example } = variants;

  test("it passes Helm's lint, and its manifests their schemas", () => {
    helm('lint', '--strict', CHART, ...EXAMPLE);
    validate(Object.values(variants).flat());
    const [job] = ofKind(example, 'Job');
    expect(() => validate([{ ...job, spec: { ...job.spec, backofLimit: 1 } }])).toThrow('backofLimit');
  });

  describe.each(Object.entries(variants))('%s values', (_, manifests) => {
    const pods = podsOf(manifests);

    test('pods are confined, run as the image does, and get variables that the product reads', () => {
      expect(pods).toHaveLength(6);
      for (const pod of pods) {
        const { runAsUser, runAsGroup } = pod.spec.securityContext;
        expect(inImage('USER')).toEqual([`${runAsUser}:${runAsGroup}`]);
        expect(pod.spec).toMatchObject({
          automountServiceAccountToken: false,
          enableServiceLinks: false,
          securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
          containers: [
            {
              securityContext: {
                readOnlyRootFilesystem: true,
                allowPrivilegeEscalation: false,
                capabilities: { drop: ['ALL'] },
              },
            },
          ],
        });
        expect(variablesOf(pod)).toEqual([...new Set(variablesOf(pod))]);
      }
      expect(unknownOf(pods.flatMap(variablesOf))).toEqual([]);
    });

    test("only the migration gets the owner's URL, and it needs nothing that comes after it", () => {
      const [job] = ofKind(manifests, 'Job');
      expect(pods.filter((pod) => variablesOf(pod).includes('DATABASE_OWNER_URL'))).toEqual([
        job.spec.template,
      ]);
      expect(job.metadata.annotations['helm.sh/hook']).toBe('pre-install,pre-upgrade');
      expect(ofKind(manifests, 'Secret', 'ConfigMap', 'ServiceAccount')).toEqual([]);
      expect(JSON.stringify(pods)).not.toContain('envFrom');
    });

    test('each deployment has its budget, either replicas or an autoscaler, and time to drain', () => {
      for (const { metadata, spec } of ofKind(manifests, 'Deployment')) {
        const budgets = ofKind(manifests, 'PodDisruptionBudget').filter((one) =>
          selects(one.spec.selector.matchLabels, spec.template),
        );
        const scalers = manifests.filter((one) => one.spec.scaleTargetRef?.name === metadata.name);
        expect([budgets.length, scalers.length]).toEqual([1, spec.replicas ? 0 : 1]);
        const { containers, terminationGracePeriodSeconds } = spec.template.spec;
        const [delay, drain] = containers[0].env.filter(({ name }) => name.startsWith('WAFERLINE_DRAIN_'));
        expect(terminationGracePeriodSeconds).toBeGreaterThan(Number(delay.value) + Number(drain.value));
      }
    });
  });

  test('the ingress leads to the gateway alone, the monitor to every service, and each pod has one policy', () => {
    const reachedBy = ({ spec: { selector, ports } }) =>
      podsOf(example)
        .filter((pod) => selects(selector, pod))
        .flatMap(({ spec }) => spec.containers)
        .filter((container) => container.ports?.some(({ name }) => name === ports[0].targetPort))
        .map(({ name }) => name);
    const [[ingress], [monitor]] = [ofKind(example, 'Ingress'), ofKind(example, 'ServiceMonitor')];
    const { service } = ingress.spec.rules[0].http.paths[0].backend;
    const front = ofKind(example, 'Service').find(({ metadata }) => metadata.name === service.name);
    const watched = ofKind(example, 'Service').filter((one) =>
      selects(monitor.spec.selector.matchLabels, one),
    );
    expect([front.spec.ports[0].name, reachedBy(front)]).toEqual([service.port.name, ['gateway']]);
    expect(watched.map((one) => [one.spec.ports[0].name, reachedBy(one).length])).toEqual([
      [monitor.spec.endpoints[0].port, 5],
    ]);
    expect(monitor.metadata.labels.release).toBe('prometheus');
    for (const pod of podsOf(example))
      expect(
        ofKind(example, 'NetworkPolicy').filter(({ spec }) => selects(spec.podSelector.matchLabels, pod)),
      ).toHaveLength(1);
  });

  test('the gateway learns of its ingress, and given settings come through as written', () => {
    const settingsOf = (manifests) => {
      const { env } = podsOf(manifests)
        .map(({ spec }) => spec.containers[0])
        .find(({ name }) => name === 'gateway');
      return Object.fromEntries(env.map(({ name, value }) => [name, value]));
    };
    expect(settingsOf(variants.default)).not.toHaveProperty('WAFERLINE_TRUST_PROXY');
    expect(settingsOf(example)).toMatchObject({
      WAFERLINE_TRUST_PROXY: '1',
      WAFERLINE_PUBLIC_URL: 'https://waferline.fab.example',
    });
    const given = '{"WAFERLINE_TRUST_PROXY": false, "LARGE": 50000000000, "TEXT": "a: b, {c}"}';
    expect(settingsOf(render(...EXAMPLE, '--set-json', `gateway.settings=${given}`))).toMatchObject({
      WAFERLINE_TRUST_PROXY: 'false',
      LARGE: '50000000000',
      TEXT: 'a: b, {c}',
    });
  });

  test("KEDA's queries are PromQL, and cover every kind of task", () => {
    const parser = requireTool('@prometheus-io/lezer-promql').parser.configure({ strict: true });
    const scalers = ofKind(example, 'ScaledObject').map(({ spec }) => spec);
    const queries = scalers.map(({ triggers }) => triggers[0].metadata.query);
    for (const query of queries) {
      parser.parse(query);
      expect(query).toContain('namespace="fab", service="waferline-operations"');
    }
    expect(queries.flatMap((query) => /kind=~"(.*?)"/.exec(query)[1].split('|')).sort()).toEqual(
      [...TASK_KINDS].sort(),
    );
    expect(scalers.map(({ minReplicaCount }) => minReplicaCount)).toEqual([1, 0, 1, 0]);
  });

  test('it knows the kinds of task and the version that the product has', () => {
    const read = (path) => readFileSync(join(CHART, path), 'utf8');
    const { queues } = JSON.parse(read('values.schema.json')).properties.pools.additionalProperties
      .properties;
    expect(queues.items.enum).toEqual(TASK_KINDS);
    expect(read('templates/pools.yaml')).toContain(`list "${TASK_KINDS.join('" "')}"`);
    expect(read('Chart.yaml')).toContain(`appVersion: ${JSON.parse(read('../../package.json')).version}\n`);
  });

  test.each([
    ['secrets.owner=', 'owner'],
    ['gateway.replicas=3', 'replicas'],
    ['settings.DATABASE_OWNER_URL=x', 'DATABASE_OWNER_URL'],
    ['pools.extraction=null', 'No pool takes extract'],
    ['pools.extraction.minReplicas=0', 'only autoscaling.mode keda'],
    ['pools.extraction.minReplicas=9', 'above maxReplicas'],
    ['pools.ingest.queues={catalogue,read,verify}', 'takes read and nothing else'],
    ['autoscaling.mode=keda', 'needs serviceMonitor.enabled'],
    ['ingress.enabled=true', 'needs ingress.host'],
  ])('it refuses %s', (value, cause) => {
    expect(() => render(...LEAST, ...set(value))).toThrow(new RegExp(`\nError: [^]*${cause}`));
  });
}
