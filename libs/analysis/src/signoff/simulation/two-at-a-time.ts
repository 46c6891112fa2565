/** `work` on each item, with the results in order. Each of the two may keep a simulator's process busy. */
export async function twoAtATime<Item, T>(
  items: readonly Item[],
  work: (item: Item) => Promise<T>,
): Promise<T[]> {
  const results = new Array<T>(items.length);
  let next = 0;
  const turn = async (): Promise<void> => {
    for (let i = next++; i < items.length; i = next++) results[i] = await work(items[i]);
  };
  await Promise.all([turn(), turn()]);
  return results;
}
