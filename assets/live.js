// Replaces the page's content after each change. The page itself stays, and with it the scroll position.
let latest = 0;
async function refresh() {
  const own = ++latest;
  const response = await fetch(location.pathname);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const [shown, fresh] = [document, page].map((it) => it.querySelector("main"));
  if (own !== latest || !response.ok || shown.innerHTML === fresh.innerHTML) return;
  // Blocks that have not changed keep their pictures, and whether they are open.
  const kept = new Map([...shown.children].map((block) => [block.outerHTML.replace(/ open=""/g, ""), block]));
  const blocks = [...fresh.childNodes].map((block) => {
    const old = kept.get(block.outerHTML);
    kept.delete(block.outerHTML);
    return old ?? block;
  });
  const [x, y] = [scrollX, scrollY];
  shown.replaceChildren(...blocks);
  scrollTo(x, y);
  document.title = page.title;
}
// A browser keeps only six connections to a host. So one tab listens, and tells the others.
const secret = location.pathname.split("/")[1];
const tabs = new BroadcastChannel(secret);
tabs.onmessage = refresh;
function listen() {
  const left = new AbortController();
  addEventListener("pagehide", () => left.abort(), { once: true });
  const lead = () => new Promise((resign) => {
    const events = new EventSource(`/${secret}/events`);
    events.onmessage = events.onopen = () => {
      tabs.postMessage("changed");
      refresh();
    };
    left.signal.onabort = () => resign(events.close());
  });
  navigator.locks.request(secret, { signal: left.signal }, lead).catch(() => {});
  // The document may have changed since this page was made, or was left.
  refresh();
}
addEventListener("pageshow", listen);