import { BUILT_IN_SOURCE } from '../built-in';
import type { ResourceSchema } from '../schema';
import { amendAws } from './aws';
import { amendBuiltIn } from './built-in';
import type { Draft, Request } from './draft';
import { amendGoogle } from './google';
import { amendKubernetes } from './kubernetes';
import { amendLocal } from './local';
import { amendRandom } from './random';
import { amendTime } from './time';

type Behaviour = (draft: Draft, request: Request, schema: ResourceSchema) => void;

/** What providers do to a plan that no flag in their schemas says. */
const BEHAVIOURS = new Map<string, Behaviour>([
  [BUILT_IN_SOURCE, amendBuiltIn],
  ['hashicorp/aws', amendAws],
  ['hashicorp/google', amendGoogle],
  ['hashicorp/google-beta', amendGoogle],
  ['hashicorp/kubernetes', amendKubernetes],
  ['hashicorp/local', amendLocal],
  ['hashicorp/random', amendRandom],
  ['hashicorp/time', amendTime],
]);

export const amend: Behaviour = (draft, request, schema) => BEHAVIOURS.get(request.source)?.(draft, request, schema);
