import { amoeba } from './amoeba.ts';
import { cap } from './cap.ts';
import { landscape } from './landscape.ts';
import { mask } from './mask.ts';
import { pants } from './pants.ts';

export type { Shape } from './shape.ts';

export const shapes = { mask, amoeba, landscape, pants, cap };
