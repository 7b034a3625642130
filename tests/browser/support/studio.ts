import { readFile } from 'node:fs/promises';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import type { Report } from 'circlet';
import { file, plate, readObj, type TestFile } from './meshes.ts';
import { Picture } from './picture.ts';

export type ViewName = 'Surface' | 'Domain';
export type Point = readonly [number, number];

/** The views leave this margin about the unit disk, and about a flat square. */
const MARGIN = 1.1;

export const SMALL_MASK = '#sample=mask&vertices=1500';

/** The studio as a user sees it. */
export class StudioPage {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  async visit(address = SMALL_MASK): Promise<void> {
    await this.page.goto(address);
    await this.mapped();
  }

  /** For a test that never looks at the views, since drawing in software takes most of a test's time. Call it first. */
  async leaveUndrawn(): Promise<void> {
    await this.page.addInitScript(() => {
      const skip = () => {};
      Object.assign(WebGL2RenderingContext.prototype, {
        drawArrays: skip,
        drawElements: skip,
        drawElementsInstanced: skip,
      });
    });
  }

  async visitWithPlate(options?: Parameters<typeof plate>[0]): Promise<void> {
    await this.visit('#sample=cap&vertices=100');
    await this.open(file('plate.obj', plate(options)));
    await this.mapped();
    await this.button('Dismiss').click();
  }

  /** Waits until the map is up to date, and has been drawn. */
  async mapped(): Promise<void> {
    await expect(this.page.locator('body')).toHaveAttribute('data-state', 'mapped');
    await this.frames(2);
  }

  async failed(message: string | RegExp): Promise<void> {
    await expect(this.page.locator('body')).toHaveAttribute('data-state', 'error');
    await expect(this.page.getByRole('alert').first()).toContainText(message);
  }

  async frames(count: number): Promise<void> {
    await this.page.evaluate(async (left) => {
      while (left-- > 0) await new Promise(requestAnimationFrame);
    }, count);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  get status(): Locator {
    return this.button(/^Report:/);
  }

  view(name: ViewName): Locator {
    return this.page.getByRole('application', { name });
  }

  async press(name: string | RegExp): Promise<void> {
    await this.button(name).click();
    await this.mapped();
  }

  async choose(name: string, role: 'radio' | 'checkbox' = 'radio'): Promise<void> {
    await this.page.getByRole(role, { name, exact: true }).click();
    await this.mapped();
  }

  async slide(name: string, value: number): Promise<void> {
    await this.page.getByRole('slider', { name, exact: true }).fill(String(value));
    await this.mapped();
  }

  async pick(button: string, ...files: TestFile[]): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button(button).click();
    await (await chooser).setFiles(files);
  }

  async open(...files: TestFile[]): Promise<void> {
    await this.button(/^Open a mesh/).click();
    await this.pick('Choose files', ...files);
  }

  /** Drops or pastes files on the page. */
  async give(how: 'drop' | 'paste', ...files: TestFile[]): Promise<void> {
    const given = files.map(({ name, mimeType, buffer }) => ({
      name,
      mimeType,
      base64: buffer.toString('base64'),
    }));
    await this.page.evaluate(
      ([type, list]) => {
        const transfer = new DataTransfer();
        for (const { name, mimeType, base64 } of list) {
          transfer.items.add(
            new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name, { type: mimeType }),
          );
        }
        const init = { bubbles: true, cancelable: true, dataTransfer: transfer, clipboardData: transfer };
        document.body.dispatchEvent(
          type === 'drop' ? new DragEvent(type, init) : new ClipboardEvent(type, init),
        );
      },
      [how, given] as const,
    );
  }

  /** The page's pixel for a point of the unit disk, or of a flat plate. */
  async pixel(name: ViewName, [x, y]: Point): Promise<[number, number]> {
    const box = await this.view(name).boundingBox();
    if (!box) throw new Error(`The ${name} view is not shown.`);
    const unit = Math.min(box.width, box.height) / 2 / MARGIN;
    return [box.x + box.width / 2 + unit * x, box.y + box.height / 2 - unit * y];
  }

  async hover(name: ViewName, point: Point): Promise<void> {
    await this.page.mouse.move(...(await this.pixel(name, point)));
  }

  async click(name: ViewName, point: Point): Promise<void> {
    await this.page.mouse.click(...(await this.pixel(name, point)));
    await this.mapped();
  }

  async drag(name: ViewName, from: Point, to: Point): Promise<void> {
    await this.hover(name, from);
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.pixel(name, to)), { steps: 2 });
    await this.page.mouse.up();
    await this.mapped();
  }

  /** Two fingers come down on the first points, and move to the second. */
  async pinch(name: ViewName, from: Point[], to: Point[]): Promise<void> {
    const devtools = await this.page.context().newCDPSession(this.page);
    for (const [type, points] of [
      ['touchStart', from],
      ['touchMove', to],
      ['touchEnd', []],
    ] as const) {
      const pixels = await Promise.all(points.map((point) => this.pixel(name, point)));
      await devtools.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
      });
    }
    await this.mapped();
  }

  /** The square in the middle of a view that the unit disk just fills. */
  async picture(name: ViewName): Promise<Picture> {
    const [[x, y], [right]] = [await this.pixel(name, [-1, 1]), await this.pixel(name, [1, 1])];
    return new Picture(await this.page.screenshot({ clip: { x, y, width: right - x, height: right - x } }));
  }

  async download(title: string): Promise<{ name: string; bytes: Buffer }> {
    await this.button('Export').click();
    const arrival = this.page.waitForEvent('download');
    await this.page
      .getByRole('dialog')
      .getByRole('button', { name: new RegExp(`^${title}\\b`) })
      .click();
    const download = await arrival;
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async obj(): Promise<ReturnType<typeof readObj>> {
    return readObj((await this.download('Plain OBJ')).bytes.toString());
  }

  async report(): Promise<Report> {
    return JSON.parse((await this.download('Report')).bytes.toString());
  }
}

/** Any uncaught exception, and any error in the console (a breach of the content security policy is one), fails. */
export const test = base.extend<{ studio: StudioPage }>({
  // Room for both views beside a panel.
  viewport: { width: 1080, height: 560 },
  studio: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(new StudioPage(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
