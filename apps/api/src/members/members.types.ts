import { ID, ObjectType } from '@nestjs/graphql';
import { RoleEnum } from '../accounts/accounts.types';
import { Exposed } from '../http/shapes';

@ObjectType({ description: 'A user who may see a project while it is restricted.' })
export class ProjectMember {
  @Exposed(ID, { description: "The user's." }) id!: string;
  @Exposed(String) email!: string;
  @Exposed(RoleEnum, { description: 'As it was given: viewer, engineer or approver.' }) role!: string;
  @Exposed(RoleEnum, {
    nullable: true,
    description:
      "What that comes to while the project is restricted: the tenant's role caps it, and an admin stays one. Null for a deactivated user.",
  })
  effectiveRole!: string | null;
}
