import {h} from './dom.js';
import * as format from './format.js';
import {coverFigure} from './grid.js';
import {isShort, shortestFirst} from './roster.js';

const mostNames = 24, mostTasks = 8;

/** Who is in today on each task, and who is away. A name selects its cell. */
export function todayCard(roster, season, onPick) {
  const date = roster.today, day = roster.days.find(each => each.date === date);
  const person = (worker, period, note) =>
    h('button.name', {onclick: () => onPick({worker, date, period, season})}, roster.nameOf(worker), note && h('span.quiet', ` ${note}`));
  const names = buttons => h('div.names', buttons.slice(0, mostNames), buttons.length > mostNames && h('small', `and ${buttons.length - mostNames} more`));

  const coverByTask = Map.groupBy(roster.cover.filter(({need}) => need.season === season && String(need.dates) === date && need.tasks.length === 1), item => item.need.tasks[0]);

  function task(name) {
    const duties = day.duties.filter(duty => duty.task === name && duty.season === season);
    const cover = coverByTask.get(name) ?? [];
    const plain = cover.filter(({need}) => !need.skill), times = new Set(duties.map(format.shiftTime));
    return (duties.length > 0 || cover.length > 0) && h('div.shift',
      h('div.heading',
        h('h3', h(`span.swatch.${roster.colourOf(name)}`, roster.letterOf(name)), name, times.size === 1 && h('span.quiet', ` ${[...times][0]}`)),
        h(`span.badge${cover.some(isShort) ? '.bad' : '.good'}`, {title: 'Rostered, of those needed'}, plain.length ? coverFigure(plain) : String(duties.length))),
      names(duties.map(duty => person(duty.worker, duty.period, roster.periods.length > 1 && duty.period))));
  }

  function shortestTasks() {
    const tasks = new Set([...coverByTask.keys(), ...day.duties.filter(duty => duty.season === season).map(duty => duty.task)]);
    const shown = shortestFirst([...tasks], name => coverByTask.get(name) ?? []).slice(0, mostTasks);
    return [shown.map(task), tasks.size > mostTasks && h('p.quiet', `The shortest of today’s ${tasks.size} tasks. The grid has them all.`)];
  }

  // A designed shift holds several tasks, so people go by their times.
  function byTimes() {
    const duties = day.duties.filter(duty => duty.season === season).sort((a, b) => a.start?.localeCompare(b.start) || a.hours - b.hours);
    return duties.length > 0 && h('div.shift',
      h('div.heading', h('h3', 'At work'), h('span.badge', String(duties.length))),
      names(duties.map(duty => person(duty.worker, duty.period, format.shiftTime(duty)))));
  }

  const away = day?.away.filter(each => each.kind !== 'notEmployed') ?? [];
  const awayNote = ({worker, kind}) => day.lost.some(duty => duty.worker === worker) ? 'lost a shift' : kind === 'leave' && 'leave';
  return h('section.card', {id: 'today'},
    h('h2', 'Today', h('small', format.date(date, {weekday: 'long', day: 'numeric', month: 'long'}))),
    !day ? h('p.quiet', 'Nothing is published for today.') : roster.isDesigned ? byTimes() : roster.hasManyTasks ? shortestTasks() : roster.legend.tasks.map(task),
    day?.duties.length === 0 && h('p.quiet', 'Nobody works today.'),
    away.length > 0 && h('div.shift.away', h('h3', 'Away'), names(away.map(each => person(each.worker, roster.periods[0], awayNote(each))))));
}
