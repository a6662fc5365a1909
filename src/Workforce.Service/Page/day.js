// One day by the clock: each demand's need and cover, and under them who works when.
import {h, lazy} from './dom.js';
import * as format from './format.js';
import {isShort, workOf} from './roster.js';

const mostCurves = 3, mostRows = 300, mostTicks = 8, hour = 60, wholeDay = 24 * hour;
const percent = share => `${(100 * share).toFixed(2)}%`;

/** Minutes from `time` on to the next `later`, which may be on the next day. */
const until = (time, later) => (format.minutes(later) - format.minutes(time) + wholeDay) % wholeDay;

/** A duty's bars, in minutes since the midnight that starts its day. */
function barsOf(duty) {
  const first = format.minutes(duty.start);
  if (!duty.stretches) return [{task: duty.task, from: first, to: first + duty.hours * hour}];
  return duty.stretches.map(({task, start, end}) => {
    const from = first + until(duty.start, start);
    return {task, from, to: from + (until(start, end) || wholeDay)};
  });
}

/** The night before, from midnight on, and then the day's own shifts. */
function rowsOf(roster, season, date) {
  return [-1, 0].flatMap(back => {
    const day = format.addDays(date, back), shift = back * wholeDay;
    return roster.dutiesOn(day).filter(duty => duty.season === season && duty.start).map(duty => ({
      cell: {worker: duty.worker, date: day, period: duty.period, season},
      bars: barsOf(duty).map(bar => ({...bar, from: bar.from + shift, to: bar.to + shift})).filter(bar => bar.to > 0),
    }));
  }).filter(row => row.bars.length > 0).sort((a, b) => a.bars[0].from - b.bars[0].from || a.bars.at(-1).to - b.bars.at(-1).to);
}

function axisOf(start, end) {
  const first = Math.max(0, Math.floor(start / hour) * hour), step = Math.ceil((end - first) / hour / mostTicks) * hour;
  const steps = Math.ceil((end - first) / step), share = time => Math.max(0, time - first) / (steps * step);
  const ticks = Array.from({length: steps}, (_, i) => first + i * step);
  return {
    at: time => percent(share(time)),
    box: (from, to) => ({x: percent(share(from)), width: percent(share(to) - share(from))}),
    labels: () => ticks.map(time => h('text', {x: percent(share(time)), y: '75%'}, h('tspan', format.clock(time).slice(0, 2)), h('tspan.minutes', ':00'))),
  };
}

function curve(roster, axis, items) {
  const most = Math.max(1, ...items.flatMap(item => [item.rostered, item.need.shifts])), down = people => percent(1 - .96 * people / most);
  const interval = item => {
    const {startMinute: from, endMinute: to, time, shifts} = item.need;
    return [
      h('rect.need', {...axis.box(from, to), y: down(shifts), height: '100%', class: isShort(item) && 'short'}, h('title', `${time}: ${item.rostered} rostered, ${format.brief(shifts)} needed`)),
      h('line.cover', {x1: axis.at(from), x2: axis.at(to), y1: down(item.rostered), y2: down(item.rostered)}),
    ];
  };
  return [h('span', workOf(roster, items[0].need), h('small', `up to ${format.brief(most)}`)), h('svg.curve', {role: 'img', 'aria-label': 'Need and cover'}, items.map(interval))];
}

function timeline(roster, axis, {cell, bars}, onPick) {
  const bar = ({task, from, to}) => h('svg', axis.box(from, to),
    h(`rect.${roster.colourOf(task)}`, {width: '100%', height: '100%', rx: 3}, h('title', `${task} ${format.clock(from)}–${format.clock(to)}`)),
    h('text', {x: 4, y: '72%'}, task));
  return [
    h('button.plain', {title: roster.nameOf(cell.worker), disabled: !roster.dates.includes(cell.date), onclick: () => onPick(cell)}, roster.nameOf(cell.worker)),
    h('svg.bars', bars.slice(1).map((next, i) => h('line', {x1: axis.at(bars[i].to), x2: axis.at(next.from), y1: '50%', y2: '50%'})), bars.map(bar)),
  ];
}

/** Equal for the needs that make one curve. */
export const demandOf = need => JSON.stringify([need.tasks, need.skill]);

/** Nothing, unless the days shown have demand by the clock. */
export function dayCard(page, roster, season, onPick) {
  const timed = roster.cover.filter(({need}) => need.season === season && need.startMinute != null);
  const state = JSON.stringify([roster.stamp, season, page.state.day, page.state.demand]);
  return timed.length > 0 && lazy(state, () => card(page, roster, season, timed, onPick));
}

function card(page, roster, season, timed, onPick) {
  const dates = roster.dates.filter(date => roster.planned.has(date));
  const date = [page.state.day, roster.today, timed[0].need.dates[0]].find(each => dates.includes(each)) ?? dates[0];
  const demands = Map.groupBy(timed.filter(({need}) => need.dates[0] === date), ({need}) => demandOf(need));
  const chosen = demands.size <= mostCurves ? [...demands.keys()] : [demands.has(page.state.demand) ? page.state.demand : demands.keys().next().value];
  const rows = rowsOf(roster, season, date), needs = chosen.flatMap(key => demands.get(key)).map(item => item.need);
  const starts = [...needs.map(need => need.startMinute), ...rows.map(row => row.bars[0].from)];
  const axis = starts.length > 0 && axisOf(Math.min(...starts), Math.max(...needs.map(need => need.endMinute), ...rows.map(row => row.bars.at(-1).to)));
  const select = (name, label, value, options) => h('select', {id: `${name}-${value}`, name, 'aria-label': label, onchange: event => page.update({[name]: event.target.value})},
    options.map(([option, words]) => h('option', {value: option, selected: option === value}, words)));

  return h('div.card', {id: 'day'},
    h('div.toolbar', h('h2', 'By the clock'), h('div.actions.push',
      select('day', 'Day', date, dates.map(each => [each, format.date(each)])),
      demands.size > mostCurves && select('demand', 'Demand', chosen[0], [...demands].map(([key, [{need}]]) => [key, workOf(roster, need)])))),
    axis ? h('div.clock',
      chosen.map(key => curve(roster, axis, demands.get(key))),
      h('span'), h('svg.ticks', axis.labels()),
      rows.slice(0, mostRows).map(row => timeline(roster, axis, row, onPick))) : h('p.quiet', 'Nobody works or is needed on this day.'),
    roster.isDesigned && h('p.legend', roster.legend.tasks.map(task => h('span', h(`span.swatch.${roster.colourOf(task)}`), task))),
    h('small', 'The bold line is the people at work. The shaded area is the mean need, and red where they are at least half a person short.',
      roster.isDesigned && ' A thin line in a shift is a break.',
      rows.length > mostRows && ` These are the first ${mostRows} of ${format.count(rows.length, 'shift')}.`));
}
