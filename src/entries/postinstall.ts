import { currentLaunch } from '../hosts/kit/launch.ts';
import { postinstall } from '../setup/install/postinstall.ts';

await postinstall(currentLaunch());
