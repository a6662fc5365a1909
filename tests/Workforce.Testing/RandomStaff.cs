using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary>Draws workers, what was published for them and a planted roster, then rules that this roster keeps.</summary>
internal sealed class RandomStaff(Random random, Problem frame, int count, bool blind)
{
    private readonly Calendar _calendar = frame.Calendar;
    private readonly int _past = frame.Published.PastSlots;
    private readonly short[] _cells = new short[frame.Seasons.Length * count * frame.Calendar.Slots];
    private Problem _problem;

    private Roster Planted => new(_problem, _cells);

    private IEnumerable<int> Seasons => Enumerable.Range(0, frame.Seasons.Length);

    public (Problem Problem, Roster Roster) Draw()
    {
        _problem = frame with { Workers = DrawWorkers() };
        if (frame.Published != Published.Nothing)
        {
            Publish();
        }

        for (int w = 0; w < count; w++)
        {
            Plant(w);
        }

        foreach (
            IGrouping<string, int> alike in Enumerable
                .Range(0, count)
                .GroupBy(w => _problem.Workers[w].Pooled ? _problem.Workers[w].Contract : $"{w}")
        )
        {
            FitRules([.. alike]);
        }

        ImmutableArray<int> staff = [.. Enumerable.Range(0, count).Where(w => !_problem.Workers[w].Pooled)];
        ImmutableArray<FairnessGroup> fairness =
            staff.Length < 2 || random.Chance(0.6)
                ? []
                :
                [
                    .. random
                        .Subset(3, 0.3)
                        .Select(m => (FairnessMeasure)m)
                        .Select(measure => new FairnessGroup(
                            measure,
                            measure == FairnessMeasure.Duties ? random.Subset(frame.Tasks.Length, 0.3) : [],
                            staff,
                            measure == FairnessMeasure.Hours ? 0.25 : random.Pick(3, 20)
                        )),
                ];
        return (_problem with { Fairness = fairness }, Planted);
    }

    private ImmutableArray<Worker> DrawWorkers()
    {
        int staff = random.Chance(0.35) ? count : random.Between(0, count - 1),
            second = random.Chance(0.3) ? random.Between(staff, count) : count;
        var workers = new List<Worker>();
        foreach ((string contract, int end) in new[] { ("staff", staff), ("agency", second), ("casual", count) })
        {
            Worker terms = null;
            for (int place = 1; workers.Count < end; place++)
            {
                bool pooled = contract != "staff";
                terms = pooled && terms is not null ? terms : DrawTerms(pooled);
                workers.Add(
                    new Worker($"{contract}-{place}", contract)
                    {
                        Pooled = pooled,
                        FixedCost = terms.FixedCost,
                        HourlyCost = terms.HourlyCost,
                        Days = terms.Days,
                        Tasks = terms.Tasks,
                        Skills = terms.Skills,
                        Unavailable = terms.Unavailable,
                        OwedHours = [.. frame.Accounts.Select(_ => 0.0)],
                        Requests = random.Chance(pooled ? 0.1 : 0.6)
                            ? [.. Enumerable.Range(0, random.Between(1, 4)).Select(_ => DrawRequest())]
                            : [],
                    }
                );
            }
        }

        return [.. workers];
    }

    private Worker DrawTerms(bool pooled)
    {
        ImmutableArray<int> tasks = random.Subset(frame.Tasks.Length, random.Pick(1, 1, 0.5));
        double open = random.Pick(1, 1, 0.8);
        return new Worker("", "")
        {
            FixedCost = random.Pick(0, 25, 60.5),
            HourlyCost = random.Pick(0, 1.5, 3.25),
            Days = [.. Enumerable.Range(0, _calendar.Days).Select(_ => random.Chance(open))],
            Tasks = [.. Enumerable.Range(0, frame.Tasks.Length).Select(tasks.Contains)],
            Skills = random.Chance(0.5) ? ["senior"] : [],
            Unavailable =
                pooled || random.Chance(0.5)
                    ? []
                    :
                    [
                        .. Enumerable
                            .Range(-frame.Published.PastDays, frame.Published.PastDays + _calendar.Days + 1)
                            .Where(_ => random.Chance(0.2)),
                    ],
        };
    }

    private Request DrawRequest() =>
        new(
            random.Next(frame.Seasons.Length),
            random.Next(_calendar.Days),
            random.Chance(0.4) ? random.Next(_calendar.Periods.Length) : null,
            random.Chance(0.5) ? random.Next(frame.Tasks.Length) : null,
            random.Chance(0.5),
            random.Pick(3, 12.5, 45),
            Source.None
        );

    private void Publish()
    {
        Published published = frame.Published;
        short[][][] Blank() =>
            [
                .. Seasons.Select(_ =>
                    Enumerable
                        .Range(0, count)
                        .Select(_ => Enumerable.Repeat((short)Roster.Idle, _past + _calendar.Slots).ToArray())
                        .ToArray()
                ),
            ];
        short[][][] duties = Blank(),
            settled = Blank(),
            lost = Blank();
        var vacancies = new HashSet<(int, int, int)>();
        for (int w = 0; w < count; w++)
        {
            Worker worker = _problem.Workers[w];
            if (worker.Pooled && random.Chance(0.6))
            {
                continue;
            }

            foreach (int season in Seasons)
            {
                short[] row = DrawRuns(published.PastDays + _calendar.Days);
                for (int i = 0; i < row.Length; i++)
                {
                    int slot = i - _past,
                        day = _calendar.DayOf(slot);
                    bool absent = worker.Unavailable.Contains(day);
                    short task = duties[season][w][i] =
                        day < 0 || published.CoveredDays.Contains(day) ? row[i] : (short)Roster.Idle;
                    (lost[season][w][i], settled[season][w][i]) = absent
                        ? (task, (short)Roster.Idle)
                        : ((short)Roster.Idle, published.IsSettled(day) ? task : (short)Roster.Idle);
                    if (absent && task != Roster.Idle && published.FrozenDays.Contains(day))
                    {
                        vacancies.Add((season, slot, task));
                    }
                }
            }

            bool hasDuties = Seasons.Any(season => duties[season][w].Any(task => task != Roster.Idle));
            Replace(w, worker with { Retained = worker.Pooled && hasDuties && random.Chance(0.5) });
        }

        _problem = _problem with
        {
            Published = published with
            {
                Duties = duties,
                SettledDuties = settled,
                LostDuties = lost,
                Vacancies = [.. vacancies],
            },
        };

        // A pin on a frozen day overrides what was published.
        if (!published.FrozenDays.IsEmpty && random.Chance(0.3))
        {
            int w = random.Next(count),
                slot = _calendar.SlotOf(published.FrozenDays.Max(), random.Next(_calendar.Periods.Length));
            int task = _problem.Workers[w].MayWorkOn(_calendar.DayOf(slot))
                ? random.Next(Roster.Idle, frame.Tasks.Length)
                : Roster.Idle;
            settled[0][w][slot + _past] = (short)task;
            Replace(w, _problem.Workers[w] with { Pins = [new Pin(0, slot, task, Source.None)] });
        }
    }

    private short[] DrawRuns(int days)
    {
        var row = new List<short>();
        int shortest = random.Between(1, 3),
            periods = _calendar.Periods.Length;
        for (bool works = random.Chance(0.6); row.Count < days * periods; works = !works)
        {
            for (int day = random.Between(shortest, shortest + (works ? 2 : 0)); day > 0; day--)
            {
                ImmutableArray<int> busy = works ? random.Subset(periods, 0.5) : [];
                row.AddRange(
                    Enumerable
                        .Range(0, periods)
                        .Select(p => (short)(busy.Contains(p) ? random.Next(frame.Tasks.Length) : Roster.Idle))
                );
            }
        }

        return [.. row.Take(days * periods)];
    }

    private void Plant(int w)
    {
        Worker worker = _problem.Workers[w];
        bool idle = worker.IsOptional && random.Chance(0.4);
        foreach (int season in Seasons)
        {
            int offset = ((season * count) + w) * _calendar.Slots;
            short[] wanted = DrawRuns(_calendar.Days);
            for (int slot = 0; slot < _calendar.Slots; slot++)
            {
                _cells[offset + slot] = (short)_problem.Published.Settled(season, w, slot);
            }

            for (int slot = 0; slot < _calendar.Slots && !idle; slot++)
            {
                if (!frame.Published.IsSettled(_calendar.DayOf(slot)))
                {
                    _cells[offset + slot] = wanted[slot];
                    _cells[offset + slot] = Keeps(season, w) ? wanted[slot] : (short)Roster.Idle;
                }
            }

            int pinned = random.Next(_calendar.Slots);
            if (random.Chance(worker.Pooled ? 0.08 : 0.3) && !frame.Published.IsSettled(_calendar.DayOf(pinned)))
            {
                Replace(
                    w,
                    _problem.Workers[w] with
                    {
                        Pins = _problem
                            .Workers[w]
                            .Pins.Add(new Pin(season, pinned, _cells[offset + pinned], Source.None)),
                    }
                );
            }
        }
    }

    private void FitRules(int[] workers)
    {
        int days = _calendar.Days,
            slots = _calendar.Slots;
        bool timed = _calendar.Periods[0].Start is not null;
        double Hours(int most) => random.Between(1, 4 * most * _calendar.Periods.Length) * 1.5;
        Func<Worker, Worker> Rule(Func<Rules, Rules> draw) => worker => worker with { Rules = draw(worker.Rules) };
        Func<Worker, Worker>[] candidates =
        [
            Rule(r => r with { MaxHours = Hours(days) }),
            Rule(r => r with { MaxHoursPerWeek = Hours(Math.Min(days, 7)) }),
            Rule(r => r with { MaxConsecutiveDays = random.Between(1, Math.Min(5, days - 1)) }),
            Rule(r => r with { MinConsecutiveDays = random.Pick(2, 2, 3, 4) }),
            Rule(r => r with { MinConsecutiveDaysOff = random.Pick(2, 2, 3, 4) }),
            Rule(r => r with { MaxWeekends = random.Between(0, 1 + (days / 14)) }),
            Rule(r =>
                r with
                {
                    MaxPeriods = random
                        .Subset(frame.Tasks.Length, 0.3)
                        .ToImmutableDictionary(t => frame.Tasks[t].Name, _ => random.Between(0, (slots + 1) / 2)),
                }
            ),
            Rule(r => r with { MinRestHours = timed ? random.Pick(8, 11, 15.5, 16, 17, 30) : null }),
            Rule(r =>
                r with
                {
                    MaxSameTask = random.Pick<Rotation>(
                        new(1, 2),
                        new(1, 3),
                        new(2, 3),
                        new(2, 4),
                        new(3, 4),
                        new(3, 7)
                    ),
                }
            ),
            Rule(r => r with { MinDistinctTasks = random.Between(1, Math.Min(3, frame.Tasks.Length)) }),
            Rule(r => r with { ProtectLeave = timed ? true : null }),
            worker => Owing(worker, Hours(days)),
        ];

        double share = random.Pick(0.15, 0.35, 0.7);
        foreach (Func<Worker, Worker> candidate in candidates.Where(_ => random.Chance(share)))
        {
            Problem before = _problem;
            for (int attempt = 0; attempt < 4; attempt++)
            {
                Worker drawn = candidate(before.Workers[workers[0]]);
                Array.ForEach(workers, w =>
                    Replace(w, before.Workers[w] with { Rules = drawn.Rules, OwedHours = drawn.OwedHours })
                );
                if (
                    blind
                    || workers.All(w =>
                        !Checker.IsEmployed(_problem, Planted, w) || Seasons.All(season => Keeps(season, w))
                    )
                )
                {
                    break;
                }

                _problem = before;
            }
        }
    }

    private Worker Owing(Worker worker, double hours)
    {
        double? credit = random.Chance(0.3) ? 4 : null;
        double Owed(Account account) =>
            Math.Max(
                0,
                (hours * Math.Min(1, (account.EndDay - account.FirstDay) / (double)_calendar.Days))
                    - ((credit ?? 0) * worker.Unavailable.Count(day => day >= account.FirstDay && day < account.EndDay))
            );
        return worker with
        {
            Rules = worker.Rules with { MinHours = hours, LeaveHours = credit, HoursPerLeaveDay = credit },
            OwedHours = [.. frame.Accounts.Select(Owed)],
        };
    }

    private bool Keeps(int season, int w) =>
        ScheduleChecker
            .Check(new WorkedSchedule(_problem, Planted, season, w), employed: true)
            .All(breach => breach.IsExcused);

    private void Replace(int w, Worker worker) =>
        _problem = _problem with { Workers = _problem.Workers.SetItem(w, worker) };
}
