import { constantMu } from './kit/constant-mu.ts';
import { figure } from './kit/figure.ts';

figure('cover', (frame) => constantMu(frame, [0, 0], 'checker'));
