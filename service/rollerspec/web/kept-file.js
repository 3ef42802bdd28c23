// Keeps the checked files for this tab, since a reload or a switch of language would lose them. They stay in the browser.
import { forThisTab } from "./storage.js";

const STORE = "files";
// A closed tab cannot delete its files, so the next view that is opened in any tab does.
const LONGEST_KEPT_MS = 12 * 3600 * 1000;

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });

/** Its keys are the times at which the files were chosen. */
async function openStore() {
  const opening = indexedDB.open("rollerspec");
  opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(STORE));
  const store = (await resultOf(opening)).transaction(STORE, "readwrite").objectStore(STORE);
  store.delete(IDBKeyRange.upperBound(Date.now() - LONGEST_KEPT_MS));
  return store;
}

// The check itself needs no storage, so a browser that refuses it causes no error.
const ignore = () => undefined;

export const deleteExpiredFiles = () => openStore().catch(ignore);

// A duplicated tab starts with the first one's storage, and finds this mark, which a reload removes.
const isDuplicate = forThisTab.get("in-use") !== null;
addEventListener("pageshow", () => forThisTab.set("in-use", "yes"));
addEventListener("pagehide", () => forThisTab.set("in-use", null));

/** @param {string} name Of the place that the file has in the page. */
export function fileKeeper(name) {
  const ownKey = () => Number(forThisTab.get(`${name}-key`));

  /**
   * The fraction keeps two tabs' keys apart.
   * @param {number} chosenAt
   */
  function takeNewKey(chosenAt) {
    forThisTab.set(`${name}-key`, String(Math.floor(chosenAt) + Math.random()));
    return ownKey();
  }

  async function takeOwnCopy() {
    const shared = ownKey();
    const key = takeNewKey(shared);
    const store = await openStore();
    const copy = await resultOf(store.get(shared));
    if (copy && key === ownKey()) await resultOf(store.put(copy, key));
  }

  const ready = isDuplicate ? takeOwnCopy().catch(ignore) : undefined;

  /** @param {File | undefined} file Without one, the kept file is deleted. */
  async function keep(file) {
    const [oldKey, key] = [ownKey(), takeNewKey(Date.now())];
    (await openStore()).delete(oldKey);
    const copy = file && { name: file.name, bytes: await file.arrayBuffer() };
    const store = await openStore();
    if (copy && key === ownKey()) await resultOf(store.put(copy, key));
  }

  async function kept() {
    await ready;
    const copy = await resultOf((await openStore()).get(ownKey()));
    return copy && new File([copy.bytes], copy.name);
  }

  return {
    keep: (/** @type {File | undefined} */ file) => keep(file).catch(ignore),
    /** @returns {Promise<File | undefined>} */
    kept: () => kept().catch(ignore),
  };
}
