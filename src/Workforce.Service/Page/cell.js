// The panel for the selected cell: its shift, or its absence and who can cover.
import {post, remove} from './api.js';
import {h} from './dom.js';
import * as format from './format.js';
import {agenda, refusal} from './parts.js';

/** What a click or a key does to a cell. Nothing is saved until the planner says so. */
export function commands(page, {roster, edits}) {
  const mayEdit = cell => page.may('plan') && !page.version && roster.planned.has(cell.date) && !roster.awayIn(cell);
  const set = (cell, task, pin = true) => mayEdit(cell) && edits.add(page, roster, [{...cell, task, pin}]);
  const togglePin = cell => set(cell, edits.taskIn(roster, cell), !edits.isPinned(roster, cell));
  const startSwap = cell => mayEdit(cell) && page.update({selected: cell, swapping: {...cell, task: edits.taskIn(roster, cell)}});

  function pick(cell) {
    const {swapping} = page.state;
    if (swapping && mayEdit(cell)) edits.add(page, roster, [{...swapping, task: edits.taskIn(roster, cell)}, {...cell, task: swapping.task}]);
    if (mayEdit(cell)) edits.prepare(roster, cell);
    page.errors.absence = null;
    page.update({selected: cell, swapping: null});
    if (roster.awayIn(cell)) page.reload({});
  }

  function onKey(cell, event) {
    const task = !roster.isDesigned && roster.legend.tasks[event.key - 1];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (task) set(cell, task);
    else if (['0', 'Delete', 'Backspace'].includes(event.key)) set(cell, null);
    else if (event.key === 'p') togglePin(cell);
    else if (event.key === 's') startSwap(cell);
    else if (event.key === 'Enter') {
      const wasSwapping = page.state.swapping;
      pick(cell);
      if (!wasSwapping) document.querySelector('#cell :is(textarea, select, .actions button)')?.focus();
    } else return;
    event.preventDefault();
  }

  return {mayEdit, set, togglePin, startSwap, pick, onKey};
}

export const absenceIn = (absences, cell) => cell && absences.find(({worker, from, to}) => worker === cell.worker && from <= cell.date && cell.date <= to);

export function cellPanel(page, data, cell) {
  const {roster, absences, edits} = data, absence = absenceIn(absences, cell), away = roster.awayIn(cell), task = edits.taskIn(roster, cell);
  const duty = task && task === roster.taskIn(cell) && roster.dutyIn(cell);
  const state = away ? format.away[away] : roster.planned.has(cell.date) ? task?.split('\n')[0] ?? 'off' : 'not planned';
  return h('section.card.panel', {id: 'cell', 'aria-label': 'Selected shift'},
    h('div.heading',
      h('h2', roster.nameOf(cell.worker), h('small', [format.date(cell.date), roster.periods.length > 1 && cell.period, state, duty && !duty.stretches && format.shiftTime(duty)].filter(Boolean).join(' · '))),
      h('button.plain.close', {'aria-label': 'Close', onclick: () => page.update({selected: null, swapping: null})}, '×')),
    duty?.stretches && !commands(page, data).mayEdit(cell) && agenda(duty.stretches),
    absence ? coverList(page, data, absence) : page.may('plan') && !page.version && [
      commands(page, data).mayEdit(cell) && shiftButtons(page, data, cell),
      away ? h('p.quiet', 'The staff sheet says so. Change it under Staff.') : absenceForm(page, cell),
    ],
    refusal(page.errors.absence));
}

function shiftButtons(page, data, cell) {
  const {roster, edits} = data, {set, togglePin, startSwap} = commands(page, data), now = edits.taskIn(roster, cell);
  const choice = task => h(`button.choice${task ? `.${roster.colourOf(task)}` : ''}`, {type: 'button', value: task ?? '', 'aria-pressed': String(task === now), onclick: () => set(cell, task)}, task ?? 'Off');
  const list = () => h('select', {id: `task-${cell.worker}-${cell.date}-${cell.period}-${now}`, 'aria-label': 'Task', onchange: event => set(cell, event.target.value || null)},
    h('option', {value: ''}, 'Choose a task'), roster.legend.tasks.map(task => h('option', {value: task, selected: task === now}, task)));
  if (page.state.swapping) return h('p', {role: 'status'}, 'Now choose the cell to swap with.');
  return [
    roster.isDesigned ? shiftForm(roster, cell, now, set, choice(null)) : h('div.actions', roster.hasManyTasks ? list() : roster.legend.tasks.map(choice), choice(null)),
    h('div.actions',
      h('button.swap', {onclick: () => startSwap(cell)}, 'Swap with…'),
      cell.date >= roster.today && h('button.pin', {onclick: () => togglePin(cell)}, edits.isPinned(roster, cell) ? 'Unpin' : 'Pin')),
    h('small.wide', `Keys: arrows move, ${roster.isDesigned ? 'Enter edits' : '1–9 choose a shift'}, 0 is off, S swaps, P pins, Ctrl+Z undoes.`),
  ];
}

/** A designed shift is typed. The form's id holds the text, so that another cell or an undo replaces what was typed. */
function shiftForm(roster, cell, text, set, offButton) {
  const {shifts, tasks} = roster.legend, example = `${shifts[0]} 09:00-17:00\n09:00 ${tasks[0]}\n12:00 break\n12:30 ${tasks.at(-1)}`;
  function apply(event) {
    event.preventDefault();
    set(cell, event.target.shift.value.trim() || null);
  }

  return h('form.typed', {id: `shift-${cell.worker}-${cell.date}-${text}`, onsubmit: apply},
    h('textarea', {name: 'shift', rows: (text ?? example).split('\n').length + 1, spellcheck: 'false', placeholder: example, 'aria-label': 'Times and tasks'}, text),
    h('small', `The shift and its times, then from when what is done: ${tasks.join(', ')} or break.`),
    h('div.actions', h('button.apply', 'Apply'), offButton));
}

function absenceForm(page, {worker, date}) {
  const mark = page.action('absence', async ({target: form}) =>
    post(`/plans/${page.subject}/absences`, {worker, from: date, to: form.to.value || date, leave: form.leave.checked}));
  return h('form.actions.divided', {id: `absent-${worker}-${date}`, onsubmit: mark},
    h('label.field', 'Until', h('input', {name: 'to', type: 'date', min: date, value: date})),
    h('label.field', h('input', {name: 'leave', type: 'checkbox'}), 'as leave'),
    h('button.primary.absent', {disabled: page.busy.absence}, 'Mark absent'));
}

function coverList(page, {roster, cover, plan, edits}, absence) {
  const path = `/plans/${page.subject}`, shifts = cover?.id === absence.id ? cover.items : null;
  const take = (shift, {worker, keepsRules}) => page.action('absence', async () => {
    if (!keepsRules && !confirm(`This breaks a rule. Give ${roster.nameOf(worker)} the shift all the same?`)) return;
    const {date, period, season} = shift, task = roster.textOf(shift);
    const {tag, version} = await post(`${path}/edits?force=${!keepsRules}`, {cells: [{worker, date, period, season, task}]}, {'If-Match': `"${cover.tag}"`});
    edits.saved = {tag, version, cells: [{worker, date, period, season, task: null, pin: false}]};
  });
  const candidate = shift => person => h('li', h('button.candidate', {class: !person.keepsRules && 'bad', disabled: page.busy.absence, onclick: take(shift, person)},
    h('b', person.label ?? person.worker),
    h('span.number', `${person.cost < 0 ? 'saves' : 'costs'} ${format.money(Math.abs(person.cost))}`),
    h('small', `${person.reason} Pay ${format.money(person.pay)}.`)));

  return [
    h('p', `${absence.leave ? 'On leave' : 'Absent'} ${format.days(absence.from, absence.to)}.`, h('small', `Marked by ${absence.by}${absence.note ? `: ${absence.note}` : ''}`)),
    cover?.failure ? refusal(cover.failure) : !shifts ? h('p.quiet', 'Looking for cover…') : shifts.length === 0 && h('p.quiet', 'No shift is left open.'),
    shifts?.map(shift => h('div.open',
      h('h3', [`Who can take ${shift.task} on ${format.date(shift.date)}`, roster.periods.length > 1 && shift.period, roster.legend.seasons.length > 1 && shift.season].filter(Boolean).join(', ')),
      shift.candidates.length ? h('ul.candidates', shift.candidates.map(candidate(shift))) : h('p.quiet', 'Nobody is free for it.'))),
    shifts?.length > 0 && h('small', 'Savings are in expected cost, against leaving the shift open.',
      shifts[0].date < plan.roster.from && ` A replan starts on ${format.date(plan.roster.from)}, so choose somebody for the days before.`),
    h('div.actions',
      shifts?.some(shift => shift.date >= plan.roster.from) && h('button.replan', {disabled: plan.activeRun != null, onclick: page.action('absence', () => post(`${path}/runs`))}, 'Replan'),
      h('button.withdraw', {disabled: page.busy.absence, onclick: page.action('absence', () => remove(`${path}/absences/${absence.id}`))}, 'Withdraw the absence')),
  ];
}
