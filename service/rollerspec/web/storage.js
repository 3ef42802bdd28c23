// What the browser keeps for the page. Where it refuses to, values last until the page is loaded again.

/** @param {() => Storage} area */
function storeIn(area) {
  /** @type {Map<string, string | null>} */
  const refused = new Map();
  return {
    /** @param {string} name */
    get(name) {
      try {
        return refused.has(name) ? (refused.get(name) ?? null) : area().getItem(`rollerspec-${name}`);
      } catch {
        return null;
      }
    },
    /**
     * @param {string} name
     * @param {string | null} value Null removes it.
     */
    set(name, value) {
      try {
        if (value === null) area().removeItem(`rollerspec-${name}`);
        else area().setItem(`rollerspec-${name}`, value);
        refused.delete(name);
      } catch {
        refused.set(name, value);
      }
    },
  };
}

export const forThisTab = storeIn(() => sessionStorage);
export const forLaterVisits = storeIn(() => localStorage);
