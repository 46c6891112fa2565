import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';

export function openApiOf(app: INestApplication): OpenAPIObject {
  const head = new DocumentBuilder()
    .setTitle('Waferline')
    .setVersion('1')
    .addBearerAuth()
    .addSecurityRequirements('bearer');
  return SwaggerModule.createDocument(app, head.build());
}
