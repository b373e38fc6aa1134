// The browser's half of keeping a tab's state: its mark in the address, and what was just typed.
const TYPING_GRACE_MS = 250;

function marked(url) {
  const address = new URL(url ?? location.href, location.href);
  address.searchParams.set("tab", window.kplexTab);
  return address;
}

const mark = () => history.replaceState(history.state, "", marked());

// A change of page drops the mark, and Back brings an older one. A reload just then would lose the work.
function keepTheMark() {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, url) => push(state, title, marked(url));
  window.addEventListener("popstate", mark);
}

// A typed value is sent when its box is left. If the same tap changes the page, Streamlit loses one or both.
function letTypingArriveFirst() {
  let typed = false;
  let left = -Infinity;
  document.addEventListener("input", () => (typed = true), true);
  document.addEventListener("focusout", () => {
    if (typed) [typed, left] = [false, performance.now()];
  }, true);
  document.addEventListener("click", (event) => {
    const link = event.target.closest?.("a[href]");
    if (!link || !event.isTrusted || performance.now() - left > TYPING_GRACE_MS) return;
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => link.click(), TYPING_GRACE_MS);
  }, true);
}

export default function ({ data }) {
  if (!window.kplexTab) {
    keepTheMark();
    letTypingArriveFirst();
  }
  window.kplexTab = data.tab;
  mark();
}
