import {api, post} from './api.js';
import {h} from './dom.js';
import * as format from './format.js';

const kinds = {submitted: 'Upload', scheduled: 'On schedule', manual: 'On request', edit: 'Edit'};
const fileNames = {'report.html': 'Report', 'roster.xlsx': 'Excel', 'roster.csv': 'CSV'};

export const isActive = run => run.state === 'queued' || run.state === 'running';
export const kindOf = run => kinds[run.kind];
export const costOf = run => run.result?.cost.total ?? (isActive(run) ? run.progress?.cost : null);
export const gapOf = run => run.result ? run.result.gap : isActive(run) ? run.progress?.gap : null;
export const badge = run => h(`span.badge.${run.state}`, run.cancelRequested && isActive(run) ? 'cancelling' : run.state);
export const fact = (name, value, note) => h('div.fact', h('dt', name), h('dd', h('b', value), note && h('small', note)));
export const bar = run => h('progress', {max: run.options.timeLimit, value: run.progress?.seconds ?? 0, 'aria-label': 'Share of the time limit used'});
export const cancelButton = (page, run) =>
  h('button.cancel', {disabled: run.cancelRequested, onclick: page.action('run', () => api(`/runs/${run.id}/cancel`, {method: 'POST'}))}, 'Cancel');

export const runButton = (page, plan, words) =>
  h('button.primary.run', {disabled: plan.activeRun != null, onclick: page.action('run', () => post(`/plans/${plan.name}/runs`))}, words);
export const stateBadge = ({state}) => h(`span.badge.${{waiting: 'running', granted: 'good', declined: 'bad'}[state]}`, state);
export const optimal = result => result.scenarios > 1 ? 'optimal for these scenarios' : 'proven optimal';

export const secret = (what, id, value) => notice('good', `Copy ${what} now. It is shown only once.`, [],
  h('input.link', {id, readonly: true, value, 'aria-label': format.capital(what), onfocus: event => event.target.select()}));

export function planTabs(page, current) {
  const tabs = {Week: '', Versions: '/versions', ...(page.may('plan') && {Staff: '/staff'}), Runs: '/runs'};
  return h('div.tabs', h('h1', page.subject),
    h('nav', Object.entries(tabs).map(([name, path]) => h('a', {href: `#/plans/${page.subject}${path}`, 'aria-current': name === current && 'page'}, name))));
}

/** Pages through a list. `name` is where the page's state keeps the starts of the pages so far. */
export function pager(page, name, next) {
  const pages = page.state[name] ?? [];
  return (pages.length > 0 || Boolean(next)) && h('div.actions.end',
    h('button', {disabled: pages.length === 0, onclick: () => page.reload({[name]: pages.slice(0, -1)})}, 'Newer'),
    h('button', {disabled: !next, onclick: () => page.reload({[name]: [...pages, next]})}, 'Older'));
}

export const auditTrail = (page, audit) => h('section', {id: 'audit'}, h('h2', 'Who did what'),
  h('div.card', audit.items.length === 0 && h('p.quiet', 'Nothing so far.'),
    h('ul.files', audit.items.map(line => h('li', h('span', line.what, h('small', `${format.time(line.at)} · ${line.who}`)))))),
  pager(page, 'auditPages', audit.next));

export function downloads(run, all = true) {
  const saved = file => ({download: file, onclick: () => { if (file.startsWith('roster.')) heldVersion.set(run); }});
  const named = Object.keys(fileNames).filter(file => run.files.includes(file));
  return [...named, ...run.files.filter(file => all && !named.includes(file))].map(file =>
    h('a.button', {href: `/api/runs/${run.id}/${encodeURIComponent(file)}`, title: file, ...(file.endsWith('.html') ? {target: '_blank'} : saved(file))}, fileNames[file] ?? file));
}

/** The version of a plan's roster that this browser last downloaded or uploaded, which an edit is taken to start from. */
export const heldVersion = {
  get: plan => storage()?.getItem(`held ${plan}`),
  set: run => run.publishedVersion && storage()?.setItem(`held ${run.plan}`, run.publishedVersion),
};

// A browser that blocks site data throws at the mere mention of it.
function storage() {
  try {
    return localStorage;
  } catch {
    return null;
  }
}

export function notice(kind, title, lines = [], ...more) {
  return h(`div.notice.${kind}`, {role: kind === 'bad' ? 'alert' : 'status'}, h('b', title), lines.length > 0 && h('ul', lines.map(line => h('li', line))), more);
}

export function refusal(error, ...more) {
  return error && (error.errors?.length
    ? notice('bad', `The files have ${format.count(error.errors.length, 'fault')}.`, error.message.split('\n'))
    : notice('bad', error.message, error.broken, more));
}

/** What is done when in a designed shift. */
export const agenda = stretches => h('ul.agenda', format.agenda(stretches).map(({start, end, task}) =>
  h('li', {class: task == null && 'quiet'}, `${start.slice(0, 5)}–${end.slice(0, 5)} ${task ?? 'break'}`)));

export function changeList(changes) {
  const most = 200, duty = task => task == null ? h('span.quiet', 'off') : task;
  const content = ({before, after, stretches}) => [before === after && stretches.before, stretches.after].filter(Boolean).map(each => format.switches(each).join(', ')).join(' → ');
  const hasPeriods = new Set(changes.items.map(change => change.period)).size > 1, hasSeasons = new Set(changes.items.map(change => change.season)).size > 1;
  return h('section', {id: 'changes'},
    h('h2', 'What changed'),
    h('div.card',
      h('p', changes.items.length ? `${format.count(changes.items.length, 'change')} to what was published before.` : 'Nothing that was published before has changed.',
        changes.newDates.length > 0 && ` ${format.count(changes.newDates.length, 'day')} planned for the first time, from ${format.date(changes.newDates[0])}.`),
      changes.items.length > 0 && h('div.scroll', h('table',
        h('thead', h('tr', h('th', 'Date'), h('th', 'Worker'), h('th', 'Change'))),
        h('tbody', changes.items.slice(0, most).map(change => h('tr',
          h('td', format.date(change.date), hasPeriods && `, ${change.period}`, hasSeasons && `, ${change.season}`),
          h('td.wrap', change.label ?? change.worker),
          h('td.wrap', change.times
            ? [`${change.after} ${format.shiftTime(change.times.before)} → `, h('b', format.shiftTime(change.times.after))]
            : [change.before !== change.after && [duty(change.before), ' → '], h('b', duty(change.after))], change.absent && [' ', h('span.badge.cancelled', 'absent')], change.stretches?.after.length > 0 && h('small', content(change)))))))),
      changes.items.length > most && h('p.quiet', `These are the first ${most}. All are in changes.json.`)));
}

export const loadRuns = (page, plan) =>
  api(`/runs?${new URLSearchParams(Object.entries({limit: 15, plan, state: page.state.filter, before: page.state.pages?.at(-1)}).filter(([, value]) => value))}`);

export function history(page, runs) {
  const seconds = run => run.kind === 'edit' ? null : run.progress?.seconds || (run.startedAt && run.finishedAt && (new Date(run.finishedAt) - new Date(run.startedAt)) / 1000);
  return h('section', {id: 'history'},
    h('div.heading', h('h2', 'Runs'),
      h('select', {'aria-label': 'Show runs', onchange: event => page.reload({filter: event.target.value, pages: []})},
        h('option', {value: ''}, 'All'), ['queued', 'running', 'succeeded', 'failed', 'cancelled'].map(state => h('option', {value: state}, state[0].toUpperCase() + state.slice(1))))),
    h('div.card.flush', runs.items.length === 0 ? h('p.empty', page.state.filter ? `No run is ${page.state.filter}.` : 'No runs yet.') : h('table.runs',
      h('thead', h('tr', h('th', 'Run'), h('th', 'State'), h('th.number', 'Cost'), h('th.number.wide', 'Gap'), h('th.number.wide', 'Time'))),
      h('tbody', runs.items.map(run => h('tr',
        h('td.wrap', h('a.cover', {href: `#/runs/${run.id}`}, run.name || run.id), h('small', `${kindOf(run)} · ${format.time(run.createdAt)}`)),
        h('td', badge(run)),
        h('td.number', format.money(costOf(run))),
        h('td.number.wide', format.gap(gapOf(run))),
        h('td.number.wide', format.duration(seconds(run)))))))),
    pager(page, 'pages', runs.next));
}

export function planCard(page, plan, title) {
  const {activeRun: active, lastRun: last, roster, rosterRun} = plan;
  const day = date => format.date(date, {day: 'numeric', month: 'short'});
  return h('article.card.plan', {id: `plan-${plan.name}`},
    h('div.heading', title, (active ?? last) && h('a', {href: `#/runs/${(active ?? last).id}`}, badge(active ?? last))),
    h('dl.facts',
      fact('Last run', last ? format.relative(last.finishedAt) : 'never', last && format.time(last.finishedAt)),
      fact('Next run', plan.nextRunAt ? format.relative(plan.nextRunAt) : format.none, plan.nextRunAt && format.time(plan.nextRunAt)),
      fact('Published', roster ? `${day(roster.from)} – ${day(roster.to)}` : 'nothing yet',
        rosterRun && `Version ${roster.version}${rosterRun.kind === 'edit' ? ', edited' : ''} · ${format.count(rosterRun.result.changes, 'change')}`),
      fact('Expected cost', format.money(rosterRun && costOf(rosterRun)),
        rosterRun && [rosterRun.result.currency, rosterRun.result.status === 'optimal' ? optimal(rosterRun.result) : gapOf(rosterRun) != null && `gap ${format.gap(gapOf(rosterRun))}`].filter(Boolean).join(' · '))),
    plan.waiting && notice('warning', plan.waiting.state === 'held' ? plan.waiting.summary : `Version ${plan.waiting.version} is a draft that waits for approval.`, [],
      h('a.button.review', {href: `#/plans/${plan.name}/versions/${plan.waiting.version}`}, 'Review it')),
    last?.error && last.error.reason !== 'heldBack' && notice('bad', `The last run failed${roster ? ', so the roster before it stays in place' : ''}.`, last.error.message.split('\n')),
    plan.outputError && notice('bad', 'The output folder lacks the latest roster.', [plan.outputError]),
    active?.state === 'running' && h('div.live', bar(active),
      h('small', `Best cost ${format.money(active.progress?.cost)} · bound ${format.money(active.progress?.bound)} · gap ${format.gap(active.progress?.gap)}`)),
    h('div.actions',
      page.may('plan', plan.name) && (active ? cancelButton(page, active) : runButton(page, plan, 'Run now')),
      rosterRun && downloads(rosterRun, false)));
}
