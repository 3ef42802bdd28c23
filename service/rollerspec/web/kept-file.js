// Keeps the checked file for this tab, since a reload or a switch of language would lose it. It stays in the browser.
import { forThisTab } from "./storage.js";

const STORE = "files";
// A closed tab cannot delete its file, so the next one does.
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

const ownKey = () => Number(forThisTab.get("file-key"));

/** @param {File | undefined} file Without one, the kept file is deleted. */
export async function keepFile(file) {
  const [oldKey, key] = [ownKey(), Date.now()];
  forThisTab.set("file-key", String(key));
  try {
    const copy = file && { name: file.name, bytes: await file.arrayBuffer() };
    const store = await openStore();
    store.delete(oldKey);
    if (copy && key === ownKey()) await resultOf(store.put(copy, key));
  } catch {
    // The check itself needs no storage.
  }
}

/** @returns {Promise<File | undefined>} */
export async function keptFile() {
  try {
    const kept = await resultOf((await openStore()).get(ownKey()));
    return kept && new File([kept.bytes], kept.name);
  } catch {
    return undefined;
  }
}
