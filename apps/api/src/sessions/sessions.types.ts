import { ApiProperty } from '@nestjs/swagger';

export class Session {
  @ApiProperty({
    type: [String],
    description: 'The other tenants to which it may switch without a password.',
  })
  otherTenants!: string[];
}
