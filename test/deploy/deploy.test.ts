import { chartTests } from './chart';
import { containerTests } from './containers';
import { rehearsalTests } from './rehearsal';

describe('the Helm chart', chartTests);
describe('the image and Compose', containerTests);
describe('without containers, a lot goes through the commands of', rehearsalTests);
