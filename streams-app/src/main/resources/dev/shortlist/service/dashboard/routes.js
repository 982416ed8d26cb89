// The address holds all that is on screen, so that a link can go into a support ticket.

/** @returns {{name: string, query: URLSearchParams}} */
export function currentRoute() {
  const [name, query] = location.hash.slice(1).split("?");
  return { name, query: new URLSearchParams(query) };
}

/**
 * @param {string} name
 * @param {Record<string, string | number>} query
 * @returns {string}
 */
export function routeTo(name, query) {
  return `#${name}?${new URLSearchParams(query)}`;
}

/**
 * The current route with some of its query changed.
 * @param {Record<string, string | number>} changes
 * @returns {string}
 */
export function routeWith(changes) {
  const { name, query } = currentRoute();
  return routeTo(name, { ...Object.fromEntries(query), ...changes });
}
