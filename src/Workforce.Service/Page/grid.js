import {demandOf} from './day.js';
import {h, lazy} from './dom.js';
import * as format from './format.js';
import {headingOf, isShort, keyOf, shortestFirst, workOf} from './roster.js';

/** So many rows are drawn at first, and as many more whenever their end comes into sight. */
const rowsAtOnce = 50;

/** With many tasks, so many rows of cover stand above the people, unless all are asked for. */
const mostCoverRows = 6;

/** Tasks are spelt out where their columns fit beside the rest of the page. Both are in pixels. */
const fullColumn = 66, besideColumns = 640;
const steps = {ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0]};

/**
 * The roster as a table, with cover above and hours beside it.
 * `changes` are those to mark. `onPick(cell)` and `onKey(cell, event)` are called for the cell that is clicked or typed in.
 */
export function grid(page, {roster, season, edits, changes, onPick, onKey}) {
  const {selected, isPrinting, search = '', rows = rowsAtOnce} = page.state;
  const columns = roster.dates.flatMap(date => roster.periods.map(period => ({date, period, season})));
  const isCompact = columns.length > Math.max(format.daysPerWeek, (innerWidth - besideColumns) / fullColumn);
  const changed = new Map(changes.map(change => [keyOf(change), change]));
  const matching = roster.legend.workers.filter(worker => `${worker.name} ${worker.label ?? ''}`.toLowerCase().includes(search.toLowerCase()));

  // A pool may be large, so its unused places come last.
  const isUnused = worker => worker.pooled && roster.hoursOf(worker.name, season).hours === 0;
  const workers = [...matching.filter(worker => !isUnused(worker)), ...matching.filter(worker => isUnused(worker) && !isPrinting)];
  const shown = isPrinting ? workers : workers.slice(0, rows);
  const isInSight = selected && shown.some(worker => worker.name === selected.worker) && roster.dates.includes(selected.date);
  const focus = isInSight ? selected : {worker: shown[0]?.name, ...columns[0]};
  const broken = edits.check?.broken ?? [];
  const dayClasses = date => [format.isWeekend(date) && 'weekend', date === roster.today && 'today', !roster.planned.has(date) && 'unplanned'];
  const classes = (...names) => names.flat().filter(Boolean).join(' ');

  function cell(here) {
    const key = keyOf(here), task = edits.taskIn(roster, here), away = roster.awayIn(here), lost = roster.lost.get(key), change = changed.get(key);
    const isPinned = edits.isPinned(roster, here), isSelected = selected && keyOf(selected) === key;
    const word = lost && away === 'unavailable' ? 'absent' : format.away[away];
    const notes = [task ?? word ?? 'off', lost && `lost ${lost.task}`, change && `was ${change.before ?? 'off'}`, isPinned && 'pinned'];
    return h('td', {
      class: classes(dayClasses(here.date), !task && away, !task && lost && away && 'lost', isPinned && 'pinned', change && 'changed', edits.cells.has(key) && 'edited',
        broken.some(rule => rule.worker === here.worker && rule.date === here.date) && 'broken'),
      tabindex: keyOf(focus) === key ? 0 : -1,
      'aria-selected': isSelected && 'true',
      title: roster.planned.has(here.date) && notes.filter(Boolean).join(', '),
    }, task ? chip(roster, task) : away && away !== 'notEmployed' && h('span.duty', {'data-letter': away === 'leave' ? '☀' : '×'}, word));
  }

  function row(worker) {
    const own = item => item?.worker === worker.name;
    const state = [roster.stamp, season, changes.length, ...[[selected, focus], [...edits.cells.values()], broken].map(items => items.filter(own))];
    return lazy(JSON.stringify([worker.name, state]), () => h('tr', {'data-worker': worker.name},
      h('th', {scope: 'row', title: worker.name, class: broken.some(own) && 'bad'}, worker.label ?? worker.name, h('small.narrow', hours(roster.hoursOf(worker.name, season)))),
      columns.map(column => cell({worker: worker.name, ...column})),
      h('th.hours.wide', hours(roster.hoursOf(worker.name, season)))));
  }

  const cellAt = element => {
    const td = element.closest('tbody.people td');
    return td && {worker: td.parentElement.dataset.worker, ...columns[td.cellIndex - 1]};
  };

  function move(event) {
    const [down, right] = steps[event.key], td = event.target, index = td.parentElement.sectionRowIndex + down;
    event.preventDefault();
    if (index >= rows - 1) page.update({rows: rows + rowsAtOnce});
    const next = td.closest('tbody').rows[index]?.cells[td.cellIndex + right];
    if (next?.tagName !== 'TD') return;
    next.focus();
    page.update({selected: cellAt(next)});
  }

  const isNearEnd = box => box.scrollHeight - box.scrollTop < 2 * box.clientHeight;
  return [
    h('div.card.flush.scroll', {onscroll: event => workers.length > rows && isNearEnd(event.target) && page.update({rows: rows + rowsAtOnce})},
      h('table.grid', {
        role: 'grid', 'aria-label': 'Roster', class: isCompact && 'compact',
        onclick: event => cellAt(event.target) && onPick(cellAt(event.target)),
        onkeydown: event => cellAt(event.target) && (steps[event.key] ? move(event) : onKey(cellAt(event.target), event)),
      },
      h('thead',
        h('tr', h('th', 'Worker'),
          roster.dates.map(date => h('th', {scope: 'col', colspan: roster.periods.length, class: classes(dayClasses(date))},
            format.date(date, {weekday: isCompact && roster.periods.length === 1 ? 'narrow' : 'short'}), h('small', format.date(date, {day: 'numeric'}), h('span.month', ` ${format.date(date, {month: 'short'})}`)))),
          h('th.hours.wide', {title: 'Paid hours, against the contract’s average for these days'}, 'Hours')),
        roster.periods.length > 1 && h('tr.periods', h('th'), columns.map(column => h('th', column.period)), h('th.hours.wide'))),
      lazy(`${roster.stamp} ${season} ${page.state.showsAllCover}`, () => h('tbody.needs', coverRows(page, roster, season))),
      h('tbody.people', shown.map(row)))),
    h('p.quiet.legend',
      roster.isDesigned ? roster.legend.shifts.map(name => h('span', h(`span.swatch.${roster.colourOfShift(name)}`), name))
        : roster.hasManyTasks ? h('span', 'Point at a duty to see its task.')
        : roster.legend.tasks.map(task => h('span', h(`span.swatch.${roster.colourOf(task)}`, roster.letterOf(task)), task)),
      h('span', h('span.swatch.unavailable', '×'), 'away'), h('span', h('span.swatch.leave', '☀'), 'leave'), h('span', h('span.swatch.pinned'), 'pinned'),
      changed.size > 0 && h('span', h('span.swatch.changed'), 'changed in this version'),
      workers.length === 0 && h('span', 'Nobody has such a name.')),
  ];
}

export function chip(roster, task) {
  if (!roster.isDesigned) return h(`span.duty.${roster.colourOf(task)}`, {'data-letter': roster.letterOf(task)}, task);
  const {name, start, end} = headingOf(task);
  return h(`span.duty.times.${roster.colourOfShift(name)}`, start ? [h('span', start), h('span', end)] : 'new');
}

const spare = item => item.rostered - item.need.shifts;

/** Intervals of the clock do not add up, so the one with the least to spare stands for them. */
export const coverFigure = all => {
  const timed = all.filter(item => item.need.time).sort((a, b) => spare(a) - spare(b));
  const items = timed.length ? [timed[0]] : all;
  const sum = figure => items.reduce((total, item) => total + figure(item), 0);
  return [String(sum(item => item.rostered)), h('span.needed', h('span.slash', '/'), format.brief(sum(item => item.need.shifts)))];
};

const coverName = (roster, {need}) => workOf(roster, need) + (need.time ? ', tightest interval' : '');

function range(least, most) {
  if (!least) return most ? `≤${format.brief(most)}` : null;
  if (most == null) return `≥${format.brief(least)}`;
  return least === most ? format.brief(least) : `${format.brief(least)}–${format.brief(most)}`;
}

function hours({hours, least, most}) {
  const contract = range(least, most);
  return [h('b', format.brief(hours)), h('span.quiet', contract ? ` / ${contract}` : ' h')];
}

function coverRows(page, roster, season) {
  const showDay = (day, {need}) => () => {
    page.update({day, demand: demandOf(need)});
    document.querySelector('#day')?.scrollIntoView({block: 'start'});
  };
  const nameOf = item => coverName(roster, item) + (item.need.dates.length > 1 ? ', over several days' : '');
  const all = [...Map.groupBy(roster.cover.filter(item => item.need.season === season), nameOf)];
  const folds = roster.hasManyTasks && all.length > mostCoverRows, {showsAllCover} = page.state;
  const shown = folds && !showsAllCover ? shortestFirst(all, ([, items]) => items).slice(0, mostCoverRows) : all;
  const toggle = folds && h('tr', h('th', {colspan: roster.dates.length * roster.periods.length + 2},
    h('button.plain.all-cover', {onclick: () => page.update({showsAllCover: !showsAllCover})},
      showsAllCover ? 'Show only the shortest' : `The shortest of ${format.count(all.length, 'need')}. Show all`)));
  return [toggle, shown.map(([name, items]) => {
    const cells = [];
    for (let day = 0; day < roster.dates.length;) {
      const date = roster.dates[day], here = items.filter(({need: {dates}}) => dates[0] <= date && date <= dates.at(-1));
      const span = Math.max(1, ...here.map(item => Math.min(roster.dates.length - day, format.daysBetween(date, item.need.dates.at(-1)) + 1)));
      const detail = here.map(item => `${item.need.time ?? item.need.periods.join(', ')}: ${item.rostered} rostered, ${format.brief(item.need.shifts)} needed`).join('\n');
      cells.push(h('td', {colspan: span * roster.periods.length, class: here.some(isShort) && 'short', title: detail, ...here[0]?.need.time && {'data-timed': true, onclick: showDay(date, here[0])}}, here.length > 0 && coverFigure(here)));
      day += span;
    }
    return h('tr', h('th', {scope: 'row', title: name}, name), cells, h('th.hours.wide', h('span.quiet', 'on / needed')));
  })];
}
