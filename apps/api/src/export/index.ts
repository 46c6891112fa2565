import type { Type } from '@nestjs/common';
import { ExportController } from './export.controller';
import { ExportService } from './export.service';

export const EXPORT: { controllers: Type[]; providers: Type[] } = {
  controllers: [ExportController],
  providers: [ExportService],
};
