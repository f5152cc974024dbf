// Switches between the page's two views, and hands each the files that are dropped or pasted.

import { element } from './dom.js';
import { inspectFile } from './inspect.js';
import { pastedFile } from './pasted.js';
import { simplifyFiles } from './simplify.js';

const FONT_NAME = /\.(ttf|otf|ttc|otc|woff2?|pfb|pfa|glyphs|ufoz|glif|designspace|zip)$/i;

const isInspecting = () => location.hash === '#inspect';

function showView() {
  for (const name of ['simplify', 'inspect']) {
    const isShown = (name === 'inspect') === isInspecting();
    element(`#${name}-view`).hidden = !isShown;
    element(`#to-${name}`).ariaCurrent = isShown ? 'page' : null;
  }
}

/** @param {DataTransfer | null} data */
function take(data) {
  const text = data?.getData('text/plain');
  const given = [...(data?.files ?? [])];
  const files = given.length === 0 && text ? [pastedFile(text)] : given;
  const [first] = files;
  if (first && (isInspecting() || files.every(({ name }) => FONT_NAME.test(name)))) {
    location.hash = 'inspect';
    void inspectFile(first);
  } else {
    void simplifyFiles(files);
  }
}

document.onpaste = (event) => {
  if (!(event.target instanceof HTMLInputElement && event.target.matches(':read-write'))) take(event.clipboardData);
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  take(event.dataTransfer);
};
onhashchange = showView;
showView();
