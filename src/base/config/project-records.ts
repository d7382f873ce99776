import { contentId } from '../text/hash.ts';
import { statePath } from './paths.ts';

/** Where sidecar keeps what it knows about a project: never in the project itself. */
export function projectRecordFile(root: string, name: string): string {
  return statePath('projects', contentId([root]), `${name}.json`);
}
