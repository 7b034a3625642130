/** What every page of the course does. */
import { keepOffline } from '../../src/hosting/site.ts';
import { restoreTheme, toggleTheme } from '../../src/theme/theme.ts';
import { threadsEnabled } from './engine.ts';

restoreTheme();
document.getElementById('theme')?.addEventListener('click', () => toggleTheme());
void threadsEnabled.then(keepOffline);
