// The page's main job in the browsers that tests/browser does not use, and on an engine that breaks down.

import { join } from 'node:path';
import type { Report } from 'circlet';
import { describe, expect, test, vi } from 'vitest';
import { plate, readObj } from '../browser/support/meshes.ts';
import { isBlue, Picture } from '../browser/support/picture.ts';
import { hostFolder, isolation } from '../support/folder-host.ts';
import { isTestable, patience, suiteTab, type Tab } from '../support/tabs.ts';
import { root } from '../support/workspace.ts';
import { ballast, refusesSharedMemory, refusesToGrow } from './faults.ts';

const site = join(root, 'web/dist');

const dome = (cells: number) =>
  plate({
    cells,
    isHole: (x, y) => Math.hypot(Math.abs(x) - 0.45, y) < 0.15,
    height: (x, y) => 0.4 * Math.cos(1.5 * x) * Math.cos(1.5 * y),
  });

/** Waits until the mesh of this name is mapped. */
async function mapped(tab: Tab, name: string): Promise<void> {
  const read = () => ({
    state: document.body.dataset.state,
    buttons: [...document.querySelectorAll('button')].map((button) => button.textContent),
    alert: document.querySelector('[role="alert"]')?.textContent,
  });
  await vi.waitUntil(async () => {
    const { state, buttons, alert } = await tab.evaluate(read);
    if (state === 'error') throw new Error(alert);
    return (
      state === 'mapped' && buttons.some((text) => text.startsWith('Open a mesh') && text.includes(name))
    );
  }, patience);
}

/** The file ends in so many lines of ballast. */
function paste(tab: Tab, name: string, text: string, lines = 0): Promise<void> {
  return tab.evaluate(
    (name, text, line, lines) => {
      // Firefox empties the clipboard of an event that a script makes.
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([text, line.repeat(lines)], name));
      document.body.dispatchEvent(Object.assign(new Event('paste', { bubbles: true }), { clipboardData }));
    },
    name,
    text,
    ballast.line,
    lines,
  );
}

async function press(tab: Tab, label: string): Promise<void> {
  const click = (label: string) => {
    const buttons = [...document.querySelectorAll('button')];
    const button = buttons.find((each) => (each.ariaLabel ?? each.textContent)?.trim().startsWith(label));
    button?.click();
    return Boolean(button);
  };
  await vi.waitUntil(() => tab.evaluate(click, label), patience);
}

/** The file is caught on its way to the browser's downloads, which differ from one browser to the next. */
async function exported(tab: Tab, title: string): Promise<string> {
  await tab.evaluate(() => {
    const create = URL.createObjectURL;
    Object.assign(globalThis, { saved: undefined });
    URL.createObjectURL = (blob) => create(Object.assign(globalThis, { saved: blob }).saved);
    HTMLAnchorElement.prototype.click = () => {};
  });
  await press(tab, 'Export');
  await press(tab, title);
  return vi.waitUntil(() => tab.evaluate(() => Reflect.get(globalThis, 'saved')?.text() ?? ''), patience);
}

async function reportOn(tab: Tab, name: string): Promise<Report> {
  await mapped(tab, name);
  return JSON.parse(await exported(tab, 'Report'));
}

/** Unless WebKitGTK is told otherwise, an isolated page has no shared memory. Safari's has. */
const browsers = [
  { title: 'Firefox', name: 'firefox', env: {}, hasThreads: true },
  { title: 'WebKit', name: 'webkit', env: {}, hasThreads: false },
  {
    title: 'WebKit with shared memory',
    name: 'webkit',
    env: { JSC_useSharedArrayBuffer: '1' },
    hasThreads: true,
  },
] as const;

describe.for(browsers)('in $title', ({ name, env, hasThreads }) => {
  describe.runIf(isTestable(name))('the page', () => {
    const tab = suiteTab(name, env);
    const threads = async () => {
      const cores = await tab.evaluate(() => navigator.hardwareConcurrency);
      return hasThreads ? Math.min(cores, 8) : 1;
    };

    test('maps a mesh file, draws its texture, and exports it', async () => {
      await tab.visit(`${(await hostFolder(site, { headers: isolation })).url}#sample=mask&vertices=1500`);
      await mapped(tab, 'Mask');
      await paste(tab, 'dome.obj', dome(24));
      const report = await reportOn(tab, 'dome.obj');
      expect(report).toMatchObject({ status: 'ok', holes: 2, threads: await threads() });
      expect(report.meanError).toBeLessThan(0.1);
      const squares = async () => new Picture(await tab.screenshot()).alternations();
      await expect.poll(squares, patience).toBeGreaterThan(10);

      const { faces } = readObj(await exported(tab, 'Plain OBJ'));
      expect(faces.filter((face) => face.isFolded)).toEqual([]);
      expect(Math.max(...faces.flatMap(({ flat }) => flat.map((z) => Math.hypot(...z))))).toBeCloseTo(1, 6);

      await exported(tab, 'TexturePNG');
      const bytes = await tab.evaluate(async () => [
        ...new Uint8Array(await Reflect.get(globalThis, 'saved').arrayBuffer()),
      ]);
      const row = new Picture(Uint8Array.from(bytes)).row(50).map(isBlue);
      expect(
        row.filter((blue, x) => blue && !row[x - 1]),
        'half of the 20 baked squares',
      ).toHaveLength(10);
    });

    test.runIf(hasThreads)(
      "keeps the user's mesh when a phone's memory gives out under threads",
      async () => {
        const rewrite = (path: string, content: Buffer) => {
          if (/\/worker-.*\.js$/.test(path)) return refusesSharedMemory(1024) + content;
          return /\/engine-threads-.*\.js$/.test(path) ? refusesToGrow + content : content;
        };
        await tab.visit(
          `${(await hostFolder(site, { headers: isolation, rewrite })).url}#sample=mask&vertices=1500`,
        );
        expect((await reportOn(tab, 'Mask')).threads).toBe(await threads());
        await paste(tab, 'large.obj', dome(24), ballast.lines);
        expect(await reportOn(tab, 'large.obj')).toMatchObject({ status: 'ok', holes: 2, threads: 1 });
        await press(tab, 'Undo');
        expect(await reportOn(tab, 'Mask')).toMatchObject({ status: 'ok', holes: 3 });
      },
    );
  });
});
