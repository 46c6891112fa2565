import { writeFiles } from './campaign';
import { temporaryFolder } from './cli';
import { gummelFiles } from './gummel-files';

export const writeGummelCampaign = (files = {}) =>
  writeFiles(temporaryFolder(), { ...gummelFiles(), ...files });
