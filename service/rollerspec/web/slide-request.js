// Between a slide's form and its request, where the two differ in shape.

/** @typedef {import("./types.js").ApiObject} ApiObject */

/**
 * The request for what the form holds.
 * @param {ApiObject} read
 * @returns {ApiObject}
 */
export function requestOf({ revision, roles, ...request }) {
  if (roles) request.arrangement = { ...request.arrangement, roles: Object.entries(roles).map(([role, options]) => ({ role, ...options })) };
  return request;
}

/**
 * The reverse of `requestOf`.
 * @param {ApiObject} request
 * @returns {ApiObject}
 */
export function formValuesOf(request) {
  if (!Array.isArray(request.arrangement?.roles)) return request;
  const { roles, ...arrangement } = request.arrangement;
  return { ...request, arrangement, roles: Object.fromEntries(roles.map((/** @type {ApiObject} */ { role, ...options }) => [role, options])) };
}

/**
 * @param {string} pointer
 * @param {ApiObject} request
 * @returns {string}
 */
export const pointerInForm = (pointer, request) =>
  pointer.replace(/^\/arrangement\/roles\/(\d+)/, (_, index) => `/roles/${request.arrangement.roles[index].role}`);

/**
 * A slide's checks, with the form's pointers. One about the parts leads to the role of the check's bearing.
 * @param {ApiObject} slide
 * @param {ApiObject} request
 * @returns {ApiObject[]}
 */
export const checksInForm = ({ checks, bearings }, request) =>
  checks.map((/** @type {ApiObject} */ check) => {
    const role = bearings.find((/** @type {ApiObject} */ { name }) => name === check.bearing)?.role;
    const inForm = (/** @type {string} */ pointer) => (pointer === "/arrangement/roles" && role ? `/roles/${role}` : pointerInForm(pointer, request));
    const moved = (/** @type {ApiObject} */ owner) => ({ ...owner, pointers: owner.pointers.map(inForm) });
    return { ...moved(check), causes: check.causes.map(moved) };
  });
