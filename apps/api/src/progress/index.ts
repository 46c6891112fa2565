import type { Type } from '@nestjs/common';
import { ProgressResolver } from './progress.resolver';
import { SocketServer } from './socket-server';
import { WatchService } from './watch.service';

export const PROGRESS: { controllers: Type[]; providers: Type[] } = {
  controllers: [],
  providers: [WatchService, ProgressResolver, SocketServer],
};
