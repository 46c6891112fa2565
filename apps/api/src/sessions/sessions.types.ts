import { ApiProperty } from '@nestjs/swagger';

export class Session {
  @ApiProperty({
    type: [String],
    description: 'The other tenants to which it may switch without a password.',
  })
  otherTenants!: string[];

  @ApiProperty({
    type: Boolean,
    description: 'Whether the account has a password with which it may sign in.',
  })
  usesPassword!: boolean;
}
