// The address holds the view and its inputs, after the #, so that a link can be shared and no server logs it.

export function readAddress() {
  const [view, ...query] = location.hash.slice(1).split("?");
  return { view, inputs: new URLSearchParams(query.join("?")) };
}

export function writeAddress(view, inputs) {
  const link = document.querySelector(`nav [data-view=${view}]`);
  link.hash = `${view}?${new URLSearchParams(inputs)}`;
  if (link.ariaCurrent) history.replaceState(null, "", link.hash);
}
