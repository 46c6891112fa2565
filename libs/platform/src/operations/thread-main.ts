import type { AddressInfo } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';
import { openOperationsPort } from './operations-port';
import { Listener } from './reports';

const { port, host, stallMs } = workerData as { port: number; host: string; stallMs: number };
const service = new Listener((question) => parentPort?.postMessage(question));
parentPort?.on('message', (message: object) => service.receive(message));

void openOperationsPort(port, host, {
  isAlive: () => service.silenceMs() < stallMs,
  readiness: () => service.ask('readiness'),
  metrics: async () => [(await service.ask('metrics')) ?? []],
}).then((server) => parentPort?.postMessage((server.address() as AddressInfo).port));
