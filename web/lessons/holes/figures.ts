import { figure } from '../kit/figure.ts';
import { koebe } from './koebe.ts';
import { places } from './places.ts';
import { ring } from './ring.ts';

figure('ring', ring);
figure('places', places);
figure('koebe', koebe);
