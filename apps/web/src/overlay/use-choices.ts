import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { findSetups, type SetupAddress, type SetupFilter } from '../dies/measured-setups';
import { projectKey, useProject } from '../projects/project';
import { useSelection } from '../shared/use-selection';

export const SETS = ['one', 'dies', 'devices', 'wafers'] as const;

/** The trace that the pickers name, and those that differ from it in one respect. */
export interface Choices extends Record<(typeof SETS)[number], SetupAddress[]> {
  anchor: SetupAddress;
  onDie: SetupAddress[];
}

const whole = (text: string | undefined): number | undefined =>
  /^-?\d{1,9}$/.test(text ?? '') ? Number(text) : undefined;

/** Null if the project has no network parameters. What the address wishes for is kept as far as it exists. */
export function useChoices(): UseQueryResult<Choices | null> {
  const { slug, devices, choices } = useProject();
  const [{ lot, wafer, x, y, device, setup }] = useSelection();
  const wish = { lot, wafer, x: whole(x), y: whole(y), device, setup };
  const dummyKinds = Object.values(choices.dummyKinds);
  const dummies = devices.filter(({ kind }) => dummyKinds.includes(kind)).map(({ name }) => name);
  const find = (filter: SetupFilter): Promise<SetupAddress[]> =>
    findSetups(slug, { ...filter, withNetwork: true });

  async function findDie(): Promise<SetupAddress | undefined> {
    for (const filter of [
      wish,
      { lot, wafer, x: wish.x, y: wish.y, device },
      { lot, wafer, device, setup },
      { lot, wafer },
      {},
    ]) {
      const [found] = await find({ ...filter, first: 1 });
      if (found) return found;
    }
    return undefined;
  }
  return useQuery({
    queryKey: projectKey(slug, 'overlay-choices', wish, dummies),
    placeholderData: keepPreviousData,
    async queryFn(): Promise<Choices | null> {
      const die = await findDie();
      if (!die) return null;
      const onDie = await find({ ...die, device: undefined, setup: undefined });
      const merit = (one: SetupAddress): number =>
        4 * Number(one.device === device) +
        2 * Number(one.setup === setup) +
        Number(!dummies.includes(one.device));
      const anchor = onDie.reduce((best, one) => (merit(one) > merit(best) ? one : best), onDie[0] ?? die);
      const [dies, wafers] = await Promise.all([
        find({ ...anchor, x: undefined, y: undefined }),
        find({ ...anchor, lot: undefined, wafer: undefined }),
      ]);
      const peers = onDie.filter(
        (one) =>
          one.setup === anchor.setup && dummies.includes(one.device) === dummies.includes(anchor.device),
      );
      return { anchor, onDie, one: [anchor], dies, devices: peers, wafers };
    },
  });
}
