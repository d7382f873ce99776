import type * as chardet from 'chardet';

declare function loadChardet(): typeof chardet;
export = loadChardet;
