import { effect } from '@preact/signals';
import { createEngine } from 'circlet';
import { render } from 'preact';
import { enableThreads, keepOffline } from './hosting/site.ts';
import { App } from './studio/app.tsx';
import { StudioContext } from './studio/context.ts';
import { dress } from './studio/dress.ts';
import { followAddress, keepWork, start } from './studio/keeping.ts';
import { acceptFiles } from './studio/opening.ts';
import { Studio } from './studio/studio.ts';
import { equipViews } from './studio/tools/equip.ts';
import { restoreTheme } from './theme/theme.ts';
import { PANEL_NAMES, parseKiosk } from './work/kiosk.ts';
import { linkFields } from './work/link.ts';

function listenForShortcuts(studio: Studio): void {
  addEventListener('keydown', (event) => {
    // A text field has its own undo.
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
    if (isTyping || studio.dialog.value) return;
    const key = event.key.toLowerCase();
    if (key === 'escape') studio.session.cancel();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    studio.travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  });
}

function keepOfflineAfterFirstMap(studio: Studio): void {
  const stop = effect(() => {
    if (!studio.mapped) return;
    stop();
    void keepOffline().then(() => {
      studio.offlineReady.value = true;
    });
  });
}

const fields = linkFields(location.hash);
const kiosk = parseKiosk(fields);
restoreTheme(fields.get('theme'));
await enableThreads();

const engine = createEngine({ quickStart: true });
const { history, store, failure } = await start(kiosk !== null);
const studio = new Studio(engine, history, store, kiosk);
const panels = PANEL_NAMES.filter((name) => studio.offers(name));
if (panels.length === 1) studio.showPanel(panels[0]);
if (failure) studio.report(failure);
dress(studio);
equipViews(studio);
followAddress(studio);
listenForShortcuts(studio);
keepOfflineAfterFirstMap(studio);
const isKept = keepWork(studio);
effect(() => {
  Object.assign(document.body.dataset, { state: studio.state.value, kept: isKept() });
});

document.body.replaceChildren();
render(
  <StudioContext value={studio}>
    <App isFileOver={acceptFiles(studio)} />
  </StudioContext>,
  document.body,
);
