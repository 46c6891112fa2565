import { Query, Resolver } from '@nestjs/graphql';
import { describeMethods } from '@waferline/analysis';
import { Requires } from '../http/access';
import { Method } from './methods.types';

@Resolver()
@Requires('viewer')
export class MethodsResolver {
  @Query(() => [Method], { description: 'All extraction methods, with their options and outputs.' })
  methods(): Method[] {
    return describeMethods();
  }
}
