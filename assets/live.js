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
const events = new EventSource("/" + location.pathname.split("/")[1] + "/events");
events.onmessage = refresh;
events.onopen = refresh;
