import { Float, ObjectType } from '@nestjs/graphql';
import { z } from 'zod';
import { RoleEnum } from '../../accounts/accounts.types';
import { Exposed } from '../../http/shapes';

export const signInOptions = z.object({
  buttons: z
    .array(z.object({ tenant: z.string(), label: z.string() }))
    .describe('The providers that the operator shows to everyone.'),
  hasOthers: z.boolean().describe("Whether there are others, to be found by a tenant's name or a domain."),
});
export type SignInOptions = z.infer<typeof signInOptions>;

@ObjectType({ description: "The role that one of the provider's groups gives." })
export class GroupRole {
  @Exposed(String, { description: 'As the provider writes it.' }) group!: string;
  @Exposed(RoleEnum) role!: string;
}

@ObjectType({
  description: "The tenant's OpenID Connect provider. Only the server's operator can change it.",
})
export class SingleSignOn {
  @Exposed(String, { description: "The provider's identifier." }) issuer!: string;
  @Exposed(String, { description: "Waferline's identifier at the provider." }) clientId!: string;
  @Exposed(String, { description: "How the client's secret is sent: basic, post or none." })
  clientAuthentication!: string;
  @Exposed([String], { description: 'The only ones at which the gateway calls the provider.' })
  origins!: string[];
  @Exposed([String], { description: 'What is asked of the provider.' }) scopes!: string[];
  @Exposed(String, { description: "The claim that holds a user's groups." }) groupsClaim!: string;
  @Exposed([GroupRole], { description: 'A user gets the highest role of their groups at each sign-in.' })
  groups!: GroupRole[];
  @Exposed(Boolean, { description: 'Whether an address counts as verified when the provider does not say.' })
  trustsAddresses!: boolean;
  @Exposed(Boolean, { description: 'Whether users may also sign in with a password.' })
  allowsPasswords!: boolean;
  @Exposed(Float, { description: 'How long its sessions last, in hours.' }) sessionHours!: number;
  @Exposed([String], { description: 'Of the e-mail addresses that lead to it from the sign-in page.' })
  domains!: string[];
  @Exposed(String, { nullable: true, description: 'The text of its button on the sign-in page, if any.' })
  button!: string | null;
  @Exposed(String, {
    description: "The path of the redirect URI, which is also the tenant's own sign-in page.",
  })
  redirectPath!: string;
  @Exposed([String], { description: 'The addresses of the accounts that are linked to it.' })
  linkedUsers!: string[];
}
