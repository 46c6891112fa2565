import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { ChosenCampaign } from '../../uploads/campaign-files';

type Lister = () => ChosenCampaign | Promise<ChosenCampaign>;

/** The files that were dropped or chosen, until they are reset. */
export function useChosenLibrary(): UseMutationResult<ChosenCampaign, Error, Lister> {
  return useMutation({
    async mutationFn(list: Lister) {
      const found = await list();
      if (found.files.length === 0) throw new Error('There are no files in it.');
      return found;
    },
  });
}
