// The core's targets. scripts/lib/target-list.js writes the list from core/include/circlet/target_list.h.

import type { Target } from '../types/map.ts';
import { targets } from './target-list.generated.ts';

export { targets };

export const targetNames = Object.keys(targets) as Target[];
