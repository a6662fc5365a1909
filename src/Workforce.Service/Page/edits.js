import {post} from './api.js';
import {h} from './dom.js';
import * as format from './format.js';
import {notice, refusal} from './parts.js';
import {keyOf} from './roster.js';

const byPlan = new Map();

addEventListener('beforeunload', event => {
  if ([...byPlan.values()].some(edits => edits.steps.length > 0)) event.preventDefault();
});

/** A planner's unsaved edits of one plan. They outlast a change of view, and each step can be undone. */
export class Edits {
  /** Each step lists cells with their new task and pin, and in `was` and `wasPinned` what is published. */
  steps = [];
  cells = new Map();

  /** The ETag of the version that the planner saw. */
  tag;
  check;
  failure;

  /** The cells that would take the last save back, for as long as it is the latest version. */
  saved;

  constructor(plan) {
    this.path = `/plans/${plan}`;
  }

  static of(plan) {
    if (!byPlan.has(plan)) byPlan.set(plan, new Edits(plan));
    return byPlan.get(plan);
  }

  taskIn(roster, cell) {
    return this.cells.has(keyOf(cell)) ? this.cells.get(keyOf(cell)).task : roster.taskIn(cell);
  }

  isPinned(roster, cell) {
    return this.cells.get(keyOf(cell))?.pin ?? roster.pinned.has(keyOf(cell));
  }

  add(page, roster, cells) {
    if (this.steps.length === 0) this.tag = roster.tag;
    const step = cells.map(cell => ({pin: true, ...cell, was: roster.taskIn(cell), wasPinned: roster.pinned.has(keyOf(cell))}));
    this.saved = null;
    this.set(page, [...this.steps, step]);
  }

  /** Has the service read the plan while the planner is still choosing, so that the first check is as quick as the rest. */
  prepare(roster, cell) {
    if (this.prepared === roster.tag) return;
    this.prepared = roster.tag;
    post(`${this.path}/edits/check`, {cells: [{...cell, task: null}]}).catch(() => this.prepared = null);
  }

  undo(page) {
    this.set(page, this.steps.slice(0, -1));
  }

  async set(page, steps) {
    const cells = new Map(steps.flat().map(cell => [keyOf(cell), cell]));
    Object.assign(this, {steps, cells, check: null, failure: null});
    page.errors.save = null;
    page.update({});
    if (cells.size === 0) return;
    const answer = await post(`${this.path}/edits/check`, {cells: [...cells.values()]}).then(check => ({check}), failure => ({failure}));
    if (this.steps === steps) Object.assign(this, answer);
    page.update({});
  }

  /** Carries the edits over to a later version. A step that touches a cell which somebody else has changed is dropped. */
  async rebase(page, tag, load) {
    if (this.steps.length === 0 || this.tag === tag || page.busy.save) return;
    const dates = [...new Set(this.steps.flat().map(cell => cell.date))];
    const days = new Map(await Promise.all(dates.map(async date => [date, await load(date)])));
    const isOvertaken = cell => days.get(cell.date).taskIn(cell) !== cell.was;
    const overtaken = this.steps.flat().filter(isOvertaken);
    this.tag = tag;
    page.state.overtaken = overtaken.map(cell => `${days.get(cell.date).nameOf(cell.worker)} on ${format.date(cell.date)} is now ${days.get(cell.date).taskIn(cell)?.replaceAll('\n', '; ') ?? 'off'}.`);
    this.set(page, this.steps.filter(step => !step.some(isOvertaken)));
  }

  /** @param how `force` or `replan`, as the route takes them. */
  async save(page, how) {
    const cells = [...this.cells.values()];
    const {tag, version} = await post(`${this.path}/edits?${new URLSearchParams(how)}`, {cells}, {'If-Match': `"${this.tag}"`});
    this.saved = !how.replan && {tag, version, cells: cells.map(cell => ({...cell, task: cell.was, pin: cell.wasPinned}))};
    page.state.overtaken = [];
    Object.assign(this, {steps: [], cells: new Map(), check: null});
  }

  async takeBack() {
    await post(`${this.path}/edits?force=true`, {cells: this.saved.cells}, {'If-Match': `"${this.saved.tag}"`});
    this.saved = null;
  }
}

/** What the edits would do, and the buttons that save them. */
export function editBar(page, roster, edits) {
  const {check, saved, cells} = edits, broken = check?.broken ?? [], overtaken = page.state.overtaken ?? [];
  const error = page.errors.save?.status === 412 ? notice('warning', 'Somebody else has just changed the roster. Look at your edits again, then save.') : refusal(page.errors.save ?? edits.failure);
  const lost = overtaken.length > 0 && notice('warning', 'Somebody else changed these meanwhile, so your edits of them were dropped.', overtaken,
    h('div.actions', h('button', {onclick: () => page.update({overtaken: []})}, 'OK')));
  if (cells.size === 0) {
    const isLatest = Boolean(saved) && saved.tag === roster.tag;
    return (isLatest || lost || error) && h('div.card.bar', {id: 'edits'}, lost, error, isLatest && h('div.actions',
      h('span', {role: 'status'}, `Published as version ${saved.version}.`),
      h('button.undo.push', {disabled: page.busy.save, onclick: page.action('save', () => edits.takeBack())}, 'Undo'),
      h('button.plain', {'aria-label': 'Close', onclick: () => { edits.saved = null; page.update({}); }}, '×')));
  }

  const isReady = check && !page.busy.save;
  const save = page.action('save', () => edits.save(page, {force: broken.length > 0}));
  const replan = page.action('save', () => edits.save(page, {replan: true}));
  const words = ({worker, date, reason, rule}) => [date && `${format.date(date)}: `, worker && `${roster.nameOf(worker)} `, `${reason}. `, h('span.quiet', `(${rule})`)];
  return h('div.card.bar', {id: 'edits'}, lost, error,
    broken.length > 0 && notice('bad', `This breaks ${format.count(broken.length, 'rule')}.`, broken.map(words)),
    h('div.actions',
      h('span', {role: 'status'}, h('b', format.count(cells.size, 'edit')),
        check ? ` · cost ${format.signed(check.costChange)} ${check.currency}${broken.length ? '' : ' · breaks no rule'}` : !edits.failure && ' · checking…'),
      h('button.undo.push', {onclick: () => edits.undo(page)}, 'Undo'),
      h('button', {onclick: () => edits.set(page, [])}, 'Discard'),
      h('button.replan', {disabled: !isReady, onclick: replan}, h('span', 'Replan', h('span.wide', ' around my edits'))),
      h(`button.save.${broken.length ? 'force' : 'primary'}`, {disabled: !isReady, onclick: save}, broken.length ? 'Save anyway' : 'Save')));
}
