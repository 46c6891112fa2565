import { Args, Int, Parent, registerEnumType, ResolveField, Resolver } from '@nestjs/graphql';
import { DIMENSIONS } from '@waferline/catalogue';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { DieFilter, DieSelection, QuantityInput, ValueFilter } from './aggregates.inputs';
import { AggregatesService } from './aggregates.service';
import { Histograms, PairedValues, Statistics } from './aggregates.types';
import { ABOUT } from './questions';

const Dimension = Object.fromEntries(DIMENSIONS.map((name) => [name, name]));
registerEnumType(Dimension, {
  name: 'Dimension',
  description: 'What results can be grouped by.',
  valuesMap: Object.fromEntries(DIMENSIONS.map((name) => [name, { description: `Each ${name} apart.` }])),
});

const FILTER = { type: () => ValueFilter, nullable: true, description: 'By default, all current results.' };
const BY = { type: () => [Dimension], nullable: true, description: ABOUT.by };
const SELECTION = { type: () => DieSelection, nullable: true, description: ABOUT.selection };

@Resolver(() => Project)
@Requires('viewer')
export class AggregatesResolver {
  constructor(private readonly aggregatesService: AggregatesService) {}

  @ResolveField(() => Statistics, { description: 'n, mean, σ, quartiles and whiskers of results, by group.' })
  statistics(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('filter', FILTER) filter?: ValueFilter,
    @Args('by', BY) by?: string[],
    @Args('selection', SELECTION) selection?: DieSelection,
  ): Promise<Statistics> {
    return this.aggregatesService.statistics(actor, project, { ...filter, by, selection });
  }

  @ResolveField(() => Histograms, { description: 'Counts of results by group, between common edges.' })
  histograms(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('filter', FILTER) filter?: ValueFilter,
    @Args('by', BY) by?: string[],
    @Args('selection', SELECTION) selection?: DieSelection,
    @Args('intervals', { type: () => Int, nullable: true, description: ABOUT.intervals }) intervals?: number,
  ): Promise<Histograms> {
    return this.aggregatesService.histograms(actor, project, { ...filter, by, selection, intervals });
  }

  @ResolveField(() => PairedValues, { description: 'Two quantities on each die, for a scatter plot.' })
  pairedValues(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('x', { description: 'The first quantity.' }) x: QuantityInput,
    @Args('y', { description: 'The second, which may be the same.' }) y: QuantityInput,
    @Args('filter', { ...FILTER, type: () => DieFilter }) filter?: DieFilter,
    @Args('selection', SELECTION) selection?: DieSelection,
    @Args('most', { type: () => Int, nullable: true, description: ABOUT.most }) most?: number,
  ): Promise<PairedValues> {
    const against = {
      againstDevice: x.device,
      againstSetup: x.setup,
      againstParameter: x.parameter,
      againstUnit: x.unit,
    };
    return this.aggregatesService.pairedValues(actor, project, {
      ...filter,
      ...y,
      ...against,
      selection,
      most,
    });
  }
}
