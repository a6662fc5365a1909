// A plan's days as they are published, or with a version in the address as that version has them.
import {api} from './api.js';
import {absenceIn, cellPanel, commands} from './cell.js';
import {dayCard} from './day.js';
import {h} from './dom.js';
import {editBar, Edits} from './edits.js';
import * as format from './format.js';
import {grid} from './grid.js';
import {bar, changeList, notice, planTabs, refusal, runButton} from './parts.js';
import {Roster} from './roster.js';
import {requestList} from './staff.js';
import {todayCard} from './today.js';
import {versionCard} from './versions.js';

const lengths = [1, 2, 4], hourMilliseconds = 3_600_000;

export async function load(page) {
  const path = `/plans/${page.subject}`, plan = await api(path);
  const data = {plan, title: plan.name, isLive: plan.activeRun != null};
  if (!plan.roster && !page.version) return data;

  // The hour is part of it, so that today moves on in a page that stays open.
  const revision = `${plan.revision} ${Math.floor(Date.now() / hourMilliseconds)}`;
  const days = async query => Roster.of(await page.once(`${path}/week?${new URLSearchParams(Object.entries(query).filter(([, value]) => value))}`, revision));
  const isPlanner = page.may('plan') && !page.version;
  const [roster, requests] = await Promise.all([days({from: page.state.from, days: page.state.days, version: page.version}), isPlanner && api(`${path}/requests`)]);
  Object.assign(data, {roster, edits: page.version ? new Edits(plan.name) : Edits.of(plan.name), absences: [], changes: null});
  if (page.version) {
    const {items: [version]} = await api(`${path}/versions?limit=1&before=${+page.version + 1}`);
    const [run, changes] = await Promise.all(['', '/changes.json'].map(file => page.once(`/runs/${version.runId}${file}`, version.version)));
    return {...data, version, run, changes};
  }

  data.today = roster.dates.includes(roster.today) ? roster : await days({from: roster.today, days: 1});
  if (!isPlanner) return data;
  data.waiting = requests.items.filter(request => request.state === 'waiting');
  data.absences = (await page.once(`${path}/absences?from=${roster.from < roster.today ? roster.from : roster.today}`, revision)).items;
  await data.edits.rebase(page, roster.tag, date => days({from: date, days: 1}));
  const absence = absenceIn(data.absences, page.state.selected);
  if (absence) {
    const cover = await page.once(`${path}/absences/${absence.id}/cover`, revision).catch(failure => ({failure}));
    data.cover = {...cover, id: absence.id, tag: roster.tag};
  }
  return data;
}

export function onKey(page, event) {
  if (event.key === 'Escape' && page.state.selected) {
    document.querySelector('.grid [aria-selected]')?.focus();
    page.update({selected: null, swapping: null});
  } else if (event.key === 'z' && (event.ctrlKey || event.metaKey) && !['INPUT', 'TEXTAREA'].includes(event.target.tagName)) {
    page.data.edits?.undo(page);
  }
}

export function render(page, data) {
  const {plan, roster, edits, today, changes} = data;
  const top = [planTabs(page, page.version ? 'Versions' : 'Week'), h('div.notices', page.version ? versionCard(page, data) : notices(page, data))];
  if (!roster) {
    return [top, h('div.card.empty', h('p', 'Nothing is published yet.'), page.may('plan') && !plan.waiting && h('div', runButton(page, plan, 'Plan now')))];
  }

  const season = page.state.season ?? roster.legend.seasons[0], {selected} = page.state;
  const {pick, onKey} = commands(page, data);
  const holder = cell => [roster, today].find(each => each?.dates.includes(cell.date));
  return [
    top,
    changes && changeList(changes),
    h('div.desk', {class: page.version && 'alone'},
      h('aside',
        h('div.selection', selected && !page.version && holder(selected) && cellPanel(page, {...data, roster: holder(selected)}, selected)),
        today && todayCard(today, season, commands(page, {...data, roster: today}).pick)),
      h('section', {id: 'roster'}, toolbar(page, data), grid(page, {roster, season, edits, changes: changes?.items ?? [], onPick: pick, onKey}), dayCard(page, roster, season, pick))),
    h('div.dock', editBar(page, roster, edits)),
  ];
}

function notices(page, {plan, roster, waiting}) {
  const {activeRun: active, lastRun: last, waiting: version} = plan;
  const isHeld = version?.state === 'held', hasFailed = last?.error && last.error.reason !== 'heldBack';
  const warnings = [...new Set([last?.publishedVersion && last, plan.rosterRun].flatMap(run => run?.result?.warnings ?? []))];
  return [
    refusal(page.errors.run),
    active && h('div.live', active.state === 'running' && bar(active), h('small', {role: 'status'}, active.state === 'running' ? 'Planning…' : 'Waiting to plan…')),
    version && notice(isHeld ? 'bad' : 'running', isHeld ? version.summary : `A draft waits for approval, with ${format.count(version.changes, 'change')} to what is published.`, [],
      h('a.button.review', {href: `#/plans/${plan.name}/versions/${version.version}`}, 'Review it')),
    hasFailed && notice('bad', `The last run failed${plan.roster ? ', so the roster before it stays in place' : ''}.`, last.error.message.split('\n')),
    plan.outputError && notice('bad', 'The output folder lacks the latest roster.', [plan.outputError]),
    warnings.length > 0 && notice('warning', format.count(warnings.length, 'warning'), warnings),
    waiting?.length > 0 && notice('running', `${format.count(waiting.length, 'request')} to answer`, [], requestList(page, waiting, roster.nameOf)),
  ];
}

function toolbar(page, {plan, roster}) {
  const length = roster.dates.length, go = from => () => page.reload({from, selected: null});
  const day = (date, year) => format.date(date, {day: 'numeric', month: 'short', year});
  return h('div.toolbar',
    h('h2', h('span.printed', `${plan.name} · `), `${day(roster.from)} – ${day(roster.to, 'numeric')}`),
    h('div.actions',
      h('button.earlier', {'aria-label': 'Earlier', onclick: go(format.addDays(roster.from, -length))}, '‹'),
      !page.version && h('button', {onclick: go(null)}, 'This week'),
      h('button.later', {'aria-label': 'Later', onclick: go(format.addDays(roster.from, length))}, '›'),
      h('select', {name: 'days', 'aria-label': 'Weeks shown', onchange: event => page.reload({days: +event.target.value})},
        lengths.map(weeks => h('option', {value: weeks * format.daysPerWeek}, format.count(weeks, 'week'))))),
    h('div.actions.push',
      roster.legend.seasons.length > 1 && h('select', {'aria-label': 'Season', onchange: event => page.update({season: event.target.value, selected: null})},
        roster.legend.seasons.map(name => h('option', name))),
      h('input', {type: 'search', placeholder: 'Find a worker', 'aria-label': 'Find a worker', oninput: event => page.update({search: event.target.value})}),
      h('button.wide', {onclick: () => print()}, 'Print'),
      page.may('plan') && !page.version && runButton(page, plan, 'Replan')));
}
