// The view that simplifies SVG files.

import example from '../../../fixtures/dahlia.svg';
import { button, connectArrows, element, input, setText } from './dom.js';
import { downloadAll, downloadOne, nameFor } from './download.js';
import { showFiles, showResult } from './report.js';
import { Session } from './session.js';
import { commandLine, connectSettings, optionsOf, placeThumb } from './settings.js';
import { Viewer } from './viewer.js';

/** @import { Entry } from './session.js' */

/** @type {Entry | undefined} Its download was asked for before its result was there. */
let wanted;

const settings = connectSettings(() => {
  session.configure(optionsOf(settings));
  showSelected();
});
const viewer = new Viewer();
let frame = 0;
const session = new Session(optionsOf(settings), () => {
  showSelected();
  // With many files, results come faster than the list can be redrawn.
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    showFiles(session);
  });
});

function showSelected() {
  const { selected, compared, entries } = session;
  const [welcome, workspace] = [element('#welcome'), element('#workspace')];
  const losesFocus = (selected ? welcome : workspace).contains(document.activeElement);
  welcome.hidden = selected !== undefined;
  workspace.hidden = selected === undefined;
  if (losesFocus) element(selected ? '#slider' : '#welcome button').focus({ preventScroll: true });
  if (!entries.every((entry) => session.isCurrent(entry))) button('#download-all').disabled = true;
  viewer.show(compared?.entry === selected ? compared?.pictures : undefined, settings.showsNodes);
  if (!selected) return;
  showResult(session, selected);
  setText(element('#command'), commandLine(settings, selected.name, nameFor(selected), selected.again ?? false));
  if (!session.isCurrent(selected)) return;
  const { result } = selected;
  if (result && !/^$|%$/.test(settings.tolerance)) placeThumb((100 * result.result.tolerance) / result.page_size);
  if (wanted === selected) downloadOne(selected);
  wanted = undefined;
}

/**
 * @param {HTMLButtonElement} copy
 * @param {HTMLElement} source
 */
function connectCopy(copy, source) {
  const noticeMs = 1500;
  copy.onclick = async () => {
    try {
      await navigator.clipboard.writeText(source.textContent);
      setText(copy, 'Copied');
      setTimeout(() => setText(copy, 'Copy'), noticeMs);
    } catch {
      // Over plain HTTP, only the user may copy.
      if (source instanceof HTMLTextAreaElement) source.select();
      else getSelection()?.selectAllChildren(source);
    }
  };
}

/** @param {File[]} files */
export const simplifyFiles = (files) => session.add(files);

const picker = input('#picker');
picker.onchange = async () => {
  await session.add([...(picker.files ?? [])]);
  picker.value = ''; // The same file may be chosen again.
};
for (const pick of document.querySelectorAll('[data-action=pick]')) {
  pick.addEventListener('click', () => picker.click());
}
button('[data-action=example]').onclick = () => session.add([new File([example], 'dahlia.svg')]);
connectArrows(element('#files'));
connectCopy(button('#copy'), element('#command'));
connectCopy(button('#copy-markup'), element('#markup'));
button('#clear').onclick = () => session.clear();
button('#remove').onclick = () => session.selected && session.remove(session.selected);
button('#again').onclick = () => session.selected && session.simplifyAgain(session.selected);
button('#download-all').onclick = () => downloadAll(session.entries);
button('#download').onclick = () => {
  wanted = session.selected;
  showSelected();
};
button('#show-markup').onclick = () => {
  button('#show-markup').ariaExpanded = String(button('#show-markup').ariaExpanded !== 'true');
  showSelected();
};
