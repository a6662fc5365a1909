import {addDays, count, daysBetween, switches} from './format.js';

/** A cell is {worker, date, period, season}. */
export const keyOf = ({worker, date, period, season}) => [worker, date, period, season].join('\n');

const colours = 6;

/** A button, a swatch and a row for each of more tasks than this would push the roster off the page. */
const mostTasksListed = 40;
let answers = 0;

/** The service's answer for some days, indexed by cell. */
export class Roster {
  constructor(week) {
    const {legend, days} = week;
    const dated = list => days.flatMap(day => day[list].map(item => ({...item, date: day.date})));
    const byCell = items => new Map(items.map(item => [keyOf(item), item]));
    Object.assign(this, week, {
      stamp: ++answers,
      isDesigned: legend.shifts != null,
      hasManyTasks: legend.tasks.length > mostTasksListed,
      dates: Array.from({length: daysBetween(week.from, week.to) + 1}, (_, i) => addDays(week.from, i)),
      planned: new Set(days.map(day => day.date)),
      duties: byCell(dated('duties')),
      lost: byCell(dated('lost')),
      pinned: byCell(week.pins),
      away: new Map(dated('away').map(each => [`${each.worker}\n${each.date}`, each.kind])),
      workers: new Map(legend.workers.map(worker => [worker.name, worker])),
      hours: new Map(week.hours.map(each => [`${each.worker}\n${each.season}`, each])),
    });

    // A roster from release 0.1.0 does not list its periods.
    this.periods = legend.periods.length ? legend.periods : [...new Set([...this.duties.values()].map(duty => duty.period))];
  }

  /** One for each answer, so that an answer that has not changed is not indexed again. */
  static of = week => week.indexed ??= new Roster(week);

  nameOf = worker => this.workers.get(worker)?.label ?? worker;
  dutyIn = cell => this.duties.get(keyOf(cell));
  taskIn = cell => this.duties.has(keyOf(cell)) ? this.textOf(this.dutyIn(cell)) : null;
  dutiesOn = date => date === addDays(this.from, -1) ? this.dayBefore : this.days.find(day => day.date === date)?.duties ?? [];
  awayIn = ({worker, date}) => this.away.get(`${worker}\n${date}`);
  hoursOf = (worker, season) => this.hours.get(`${worker}\n${season}`);
  colourOf = task => `task${Math.max(0, this.legend.tasks.indexOf(task)) % colours}`;

  /** Three colours further on, so that a designed shift is not taken for a task. */
  colourOfShift = name => `task${(3 + Math.max(0, this.legend.shifts.indexOf(name))) % colours}`;

  /** What an edit gives as the task. A designed shift has a line for its times, and one for each task and break. */
  textOf({task, stretches}) {
    if (!stretches) return task;

    // Where a task has the breaks' own word, they are the gaps between the stretches' times.
    const namesBreaks = this.legend.tasks.every(name => name.toLowerCase() !== 'break');
    return [task, ...namesBreaks ? switches(stretches) : stretches.map(each => `${each.start.slice(0, 5)}-${each.end.slice(0, 5)} ${each.task}`)].join('\n');
  }

  /** The fewest first letters that tell a task from the others, or else its first and its number. */
  letterOf(task) {
    const {tasks} = this.legend, start = (name, length) => [...name].slice(0, length).join('').toUpperCase();
    const length = [1, 2, 3].find(length => tasks.every(other => other === task || start(other, length) !== start(task, length)));
    return length ? start(task, length) : start(task, 1) + (tasks.indexOf(task) + 1);
  }
}

/** The name, start and end in the first line of a designed shift's text, as far as they are typed in full. */
export function headingOf(text) {
  const [, name, start, end] = text.match(/^(.*) (\d\d:\d\d)-(\d\d:\d\d)\s*(?:[\n;]|$)/) ?? [];
  return {name, start, end};
}

/** What a need is for. */
export function workOf(roster, {tasks, time, skill}) {
  const isAll = time && tasks.length > 1 && tasks.length === roster.legend.tasks.length, noun = roster.isDesigned ? 'task' : 'shift';
  return (isAll ? `All ${noun}s` : time && tasks.length > 3 ? count(tasks.length, noun) : tasks.join(', ')) + (skill ? ` (${skill})` : '');
}

/** Sorts by how many shifts are missing from the cover that `coverOf` gives for each. */
export function shortestFirst(items, coverOf) {
  const missing = item => coverOf(item).reduce((total, {rostered, need}) => total + Math.max(0, need.shifts - rostered), 0);
  return items.map(item => ({item, missing: missing(item)})).sort((a, b) => b.missing - a.missing).map(({item}) => item);
}

/** Half a shift short on average is worth a planner's look. */
export const isShort = ({rostered, need}) => rostered <= need.shifts - 0.5;
