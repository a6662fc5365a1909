// A worker's own page. The address holds their link's token, which is sent in place of a key.
import {api, post, remove} from './api.js';
import {h} from './dom.js';
import * as format from './format.js';
import {agenda, refusal, stateBadge} from './parts.js';

const kinds = {leave: 'Leave', avoid: 'Not to work', want: 'To work'};
const headersOf = page => ({Authorization: `Bearer ${page.subject}`});

export async function load(page) {
  return {...await api('/me', {headers: headersOf(page)}), title: 'My shifts'};
}

export function render(page, own) {
  const isDesigned = own.days.some(day => day.duties[0]?.stretches);
  const changed = new Set(own.changes.map(change => change.date));
  const shifts = day => day.duties.length
    ? day.duties.map(duty => duty.stretches ? [h('p', h('b', duty.task)), agenda(duty.stretches)] : h('p', h('b', duty.task), ` ${format.shiftTime(duty)}`))
    : h('span.quiet', format.away[day.away] ?? 'off');
  const row = day => h('tr', {class: day.date === own.today ? 'today' : day.date < own.today && 'quiet'},
    h('td', format.date(day.date), changed.has(day.date) && h('p', h('span.badge.warning', 'changed'))), h('td.wrap', shifts(day)));
  const change = ({date, before, after, at}) => h('li',
    h('span', `${format.date(date)}: `, before === after ? `${after} has ${isDesigned ? 'other tasks or breaks' : 'a new time'}` : [`${before ?? 'off'} → `, h('b', after ?? 'off')], h('small', `Changed ${format.time(at)}`)));
  return [
    h('h1', own.label ?? own.worker, h('small', own.plan)),
    h('div.halves',
      h('section', {id: 'shifts'}, h('h2', 'My shifts'), h('div.card.flush', own.days.length ? h('table', h('tbody', own.days.map(row))) : h('p.empty', 'Nothing is published yet.'))),
      h('div.stack',
        own.changes.length > 0 && h('section', {id: 'changes'}, h('h2', 'What changed'), h('div.card', h('ul.files', own.changes.map(change)))),
        requests(page, own))),
  ];
}

function requests(page, own) {
  const isLeave = (page.state.kind ?? 'leave') === 'leave';
  const ask = page.action('ask', async ({target: form}) => {
    const {kind, from, to, task, note} = Object.fromEntries(new FormData(form));
    await post('/me/requests', {kind, from, to: to || from, task: task || null, note}, headersOf(page));
    form.reset();
    page.state.kind = 'leave';
  });
  const takeBack = request => h('button.plain', {type: 'button', onclick: page.action('ask', () => remove(`/me/requests/${request.id}`, headersOf(page)))}, 'Take back');
  return h('section', {id: 'ask'}, h('h2', 'Ask the planner'),
    h('form.card', {onsubmit: ask},
      h('div.fields',
        h('label', 'I would like', h('select', {name: 'kind', onchange: event => page.update({kind: event.target.value})}, Object.entries(kinds).map(([value, words]) => h('option', {value}, words)))),
        h('label', 'Shift', h('select', {name: 'task', disabled: isLeave}, h('option', {value: ''}, 'Any'), own.tasks.map(task => h('option', task)))),
        h('label', 'First day', h('input', {name: 'from', type: 'date', min: own.today, required: true})),
        h('label', 'Last day, if later', h('input', {name: 'to', type: 'date', min: own.today}))),
      h('div.actions', h('input.grow', {name: 'note', maxlength: 500, placeholder: 'A note, if you like', 'aria-label': 'Note'}), h('button.primary', {disabled: page.busy.ask}, 'Ask')),
      refusal(page.errors.ask),
      h('ul.files', own.requests.map(request => h('li',
        h('span', `${format.wish(request)}, ${format.days(request.from, request.to)} `, stateBadge(request), request.note && h('small', request.note)),
        request.state === 'waiting' && takeBack(request))))));
}
