import type { Type } from '@nestjs/common';
import { SimulatorProcess } from './simulator-process';
import { SweepsController } from './sweeps.controller';
import { SweepsResolver } from './sweeps.resolver';
import { SweepsService } from './sweeps.service';

export const SWEEPS: { controllers: Type[]; providers: Type[] } = {
  controllers: [SweepsController],
  providers: [SimulatorProcess, SweepsService, SweepsResolver],
};
