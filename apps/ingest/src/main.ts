import { readFiles } from '@waferline/catalogue';
import { runService, runTasks } from '@waferline/platform';
import { catalogueUploads } from './catalogue-uploads';

void runService('ingest', (platform) => ({
  stop: runTasks(platform, { read: readFiles, catalogue: catalogueUploads }),
}));
