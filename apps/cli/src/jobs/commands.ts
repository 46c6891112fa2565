import type { Command } from 'commander';
import { lazily } from '../declaring';

export function declareJobs(program: Command): void {
  const jobs = program
    .command('jobs')
    .description('see and retry the work that the server at WAFERLINE_URL owes');
  jobs
    .command('list')
    .description(
      "list a project's unfinished jobs with the causes of their failures; exits 1 if any was given up",
    )
    .requiredOption('--project <slug>', 'project')
    .option('--json', 'as JSON')
    .action(lazily(async () => (await import('./actions')).list));
  jobs
    .command('retry [id]')
    .description('retry one failed or delayed job, or all of them')
    .requiredOption('--project <slug>', 'project')
    .action(lazily(async () => (await import('./actions')).retry));
}
