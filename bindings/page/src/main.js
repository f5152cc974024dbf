// Connects the parts of the page.

import example from '../../../fixtures/dahlia.svg';
import { button, element, input, setText } from './dom.js';
import { downloadAll, downloadOne, nameFor } from './download.js';
import { showFiles, showResult } from './report.js';
import { Session } from './session.js';
import { commandLine, connectSettings, optionsOf } from './settings.js';
import { Viewer } from './viewer.js';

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
  setText(element('#command'), commandLine(settings, selected.name, nameFor(selected)));
}

function connectInputs() {
  const picker = input('#picker');
  picker.onchange = async () => {
    await session.add([...(picker.files ?? [])]);
    picker.value = ''; // The same file may be chosen again.
  };
  for (const pick of document.querySelectorAll('[data-action=pick]')) {
    pick.addEventListener('click', () => picker.click());
  }
  button('[data-action=example]').onclick = () => session.add([new File([example], 'dahlia.svg')]);

  /** @param {DataTransfer | null} data */
  function take(data) {
    const text = data?.getData('text/plain');
    const files = [...(data?.files ?? [])];
    // Text has been decoded already, and the mark overrides any encoding that it still declares.
    const mark = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i.test(text ?? '') ? '\ufeff' : '';
    void session.add(files.length === 0 && text ? [new File([mark, text], 'pasted.svg')] : files);
  }
  document.onpaste = (event) => {
    if (event.target !== input('#tolerance')) take(event.clipboardData);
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
}

async function copyCommand() {
  const noticeMs = 1500;
  const [command, copy] = [element('#command'), button('#copy')];
  try {
    await navigator.clipboard.writeText(command.textContent);
    setText(copy, 'Copied');
    setTimeout(() => setText(copy, 'Copy'), noticeMs);
  } catch {
    getSelection()?.selectAllChildren(command); // Over plain HTTP, only the user may copy.
  }
}

connectInputs();
button('#copy').onclick = copyCommand;
button('#clear').onclick = () => session.clear();
button('#download').onclick = () => session.selected && downloadOne(session.selected);
button('#download-all').onclick = () => downloadAll(session.entries);
