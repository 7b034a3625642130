/** The last work, kept in the browser as a loose project, so that it survives a reload. */
import { createStore, entries, promisifyRequest } from 'idb-keyval';
import { fromProject, toProject } from './project.ts';
import type { Attachment, Work } from './work.ts';

/** Names the files of a project, so that a tab can tell whether the store still holds those that it wrote. */
const FILES_TOKEN = 'files';

export class WorkStore {
  readonly #store = createStore('circlet', 'project');
  #written: { token: string; files: Attachment[] } = { token: '', files: [] };

  async load(): Promise<Work | null> {
    const kept = await entries<string, Blob | string>(this.#store);
    const files = kept.flatMap(([name, data]) => (data instanceof Blob ? [{ name, data }] : []));
    if (files.length === 0) return null;
    this.#written = { token: String(kept.find(([name]) => name === FILES_TOKEN)?.[1]), files };
    return fromProject(files);
  }

  /** In one transaction, so the store always holds a whole project. A large mesh is written only once. */
  save(work: Work): Promise<unknown> {
    const [manifest, ...files] = toProject(work);
    return this.#store('readwrite', async (store) => {
      const token = await promisifyRequest(store.get(FILES_TOKEN));
      const isKept = (file: Attachment) =>
        token === this.#written.token &&
        this.#written.files.some(({ name, data }) => name === file.name && data === file.data);
      const fresh = files.filter((file) => !isKept(file));
      const wanted = new Set(files.map(({ name }) => name));
      for (const key of await promisifyRequest(store.getAllKeys())) {
        if (!wanted.has(String(key))) store.delete(key);
      }
      for (const { name, data } of [manifest, ...fresh]) store.put(data, name);
      this.#written = { token: String(Math.random()), files };
      store.put(this.#written.token, FILES_TOKEN);
      return promisifyRequest(store.transaction);
    });
  }
}
