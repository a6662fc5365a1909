using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary>
/// Plants a roster in a problem with designed shifts, then adds a previous roster, rules, wishes and demand. Each is kept
/// if the problem still builds and the roster breaks no more rules, or in about one problem in ten regardless of those.
/// </summary>
internal sealed class RandomShiftTerms
{
    private readonly Random _random;
    private readonly bool _isBlind;
    private readonly Problem _frame;
    private ProblemSpec _spec;
    private (Problem Problem, Roster Roster, int Broken) _built;
    private DutySpec[] _planted;

    public RandomShiftTerms(Random random, ProblemSpec frame)
    {
        (_random, _isBlind, _spec, _frame) = (random, random.Chance(0.1), frame, frame.Build());
        Roster roster = ShiftRosters.Draw(_frame, random);
        _planted = [.. ShiftRosters.Lines(_frame, roster.Duties)];

        // A night can overlap the next morning's shift.
        while (Checker.Assess(_frame, roster).Broken is [{ Day: { } day } breach, ..])
        {
            _planted = Array.FindAll(_planted, line => (line.Worker, line.Date) != (breach.Worker, Date(day)));
            roster = Planted(_frame);
        }

        _built = (_frame, roster, 0);
    }

    private int Days => _frame.Calendar.Days;

    private int Grid => _frame.Design.GridMinutes;

    public static Problem TryBuild(ProblemSpec spec)
    {
        try
        {
            return spec.Build();
        }
        catch (InputException)
        {
            return null;
        }
    }

    public (Problem Problem, Roster Roster) Draw()
    {
        Add(_random.Chance(0.4) ? 1 : 0, WithPrevious);
        Add(_random.Between(0, 4), () => _spec with { Contracts = Change(_spec.Contracts, WithRule) });
        Add(_spec.Workers.Count == 0 ? 0 : _random.Between(0, 4), () =>
            _spec with
            {
                Workers = Change(_spec.Workers, WithTimes),
            }
        );
        Add(_random.Pick(0, 0, 1, 2, 4), () => _spec with { Limits = [.. _spec.Limits, Limit()] });
        Add(_random.Pick(0, 1, 3), () => _spec with { Requests = [.. _spec.Requests, Request()] });
        Add(_random.Pick(0, 0, 1, 2), () => _spec with { Pins = [.. _spec.Pins, Pin()] });
        Add(_random.Pick(0, 0, 1, 2), () => _spec with { Premiums = [.. _spec.Premiums, Premium()] });
        Add(_random.Pick(0, 0, 1), () => _spec with { Fairness = [Fairness()] });
        Add(_random.Between(2, 4), () => _spec with { Demand = [.. _spec.Demand, Demand(isHard: false)] });
        Add(_random.Pick(0, 2, 4), () => _spec with { Demand = [.. _spec.Demand, Demand(isHard: true)] });
        Add(_spec.Workers.Count < 2 ? 0 : _random.Pick(0, 0, 1, 2), () =>
            _spec with
            {
                Limits = [.. _spec.Limits, Pair()],
            }
        );
        Add(_random.Pick(0, 0, 0, 1), () => _spec with { Limits = [.. _spec.Limits, OnOneShape()] });
        return (_built.Problem, _built.Roster);
    }

    private void Add(int attempts, Func<ProblemSpec> draw)
    {
        for (; attempts > 0; attempts--)
        {
            ProblemSpec spec = draw();
            if (TryBuild(spec) is not { } problem)
            {
                continue;
            }

            Roster roster = Planted(problem);
            int broken = Checker.Assess(problem, roster).Broken.Length;
            if (_isBlind || broken <= _built.Broken)
            {
                (_spec, _built) = (spec, (problem, roster, broken));
            }
        }
    }

    private Roster Planted(Problem problem) => DutyResolver.ToRoster(new RosterSpec(_planted), problem, new Findings());

    private DateOnly Date(int day) => _frame.Calendar.DateOf(day).Value;

    private DaySpec AnyDay() => Date(_random.Next(Days));

    private string AnyWorker() => _frame.Workers[_random.Next(_frame.Workers.Length)].Name;

    private string AnyShift() => _spec.Shifts[_random.Next(_spec.Shifts.Count)].Name;

    private string AnySeason() => _random.Chance(0.3) ? _spec.Seasons[_random.Next(_spec.Seasons.Count)].Name : null;

    private string[] SomeShifts() => _random.Chance(0.4) ? [AnyShift()] : null;

    private WorkTask AnyShape() => _frame.Tasks[_random.Pick([.. _frame.DutyTasks()])];

    /// <summary>Some steps of the grid that lie in or beside a shift.</summary>
    private TimeRange AnyTime(int steps)
    {
        ShiftShape shape = AnyShape().Shape;
        TimeOnly start = TimeOnly.MinValue.AddMinutes(
            shape.Start + (Grid * _random.Between(-1, (shape.Minutes / Grid) - steps))
        );
        return new TimeRange(start, start.AddMinutes(steps * Grid));
    }

    private T[] Change<T>(IReadOnlyList<T> list, Func<T, T> change)
    {
        int chosen = _random.Next(list.Count);
        return [.. list.Select((each, index) => index == chosen ? change(each) : each)];
    }

    /// <summary>Frozen days are as planted, but for duties that an absence takes, and some that no shift offers any more.</summary>
    private ProblemSpec WithPrevious()
    {
        (int past, int covered) = (_random.Pick(0, 1, 1, 3), _random.Between(0, Days));
        int frozen = _random.Between(0, (covered + 1) / 2);
        bool IsFrozen(DutySpec line) => line.Date < Date(frozen);
        DutySpec Moved(DutySpec line, int minutes) =>
            line with
            {
                Start = line.Start.Value.AddMinutes(minutes),
                End = line.End.Value.AddMinutes(minutes),
            };

        (string odd, int offset) = (_random.Chance(0.3) ? AnyWorker() : null, _random.Pick(10, Grid));
        _planted = Array.ConvertAll(_planted, line =>
            line.Worker == odd && IsFrozen(line) ? Moved(line, offset) : line
        );
        IEnumerable<Duty> before = Enumerable
            .Range(1, past)
            .SelectMany(back =>
                ShiftRosters
                    .Draw(_frame, _random)
                    .Duties.Where(duty => duty.Day == 0)
                    .Select(duty => duty with { Day = -back })
            );
        DutySpec[] lines =
        [
            .. ShiftRosters.Lines(_frame, before).Select(line => line.Worker == odd ? Moved(line, offset) : line),
            .. _planted.Where(IsFrozen),
            .. ShiftRosters.Lines(
                _frame,
                ShiftRosters.Mutate(_frame, _built.Roster, _random, 2).Duties.Where(duty => duty.Day >= frozen)
            ),
        ];
        ProblemSpec spec = _spec with
        {
            Previous = new PreviousSpec([new RosterSpec(lines)])
            {
                From = Date(-past),
                To = Date(Math.Max(-past, covered - 1)),
                FreezeDays = frozen,
                ChangeCost = _random.Pick(0, 7, 40),
            },
        };
        if (_spec.Workers.Count > 0 && covered > 0 && _random.Chance(0.5))
        {
            DateOnly sick = Date(_random.Between(0, frozen - 1));
            spec = spec with { Workers = [_spec.Workers[0] with { Unavailable = [sick] }, .. _spec.Workers.Skip(1)] };
            _planted = Array.FindAll(_planted, line => (line.Worker, line.Date) != (_spec.Workers[0].Name, sick));
        }

        // The planted lines have changed, so this is kept whatever it breaks.
        _built.Broken = int.MaxValue;
        return spec;
    }

    private ContractSpec WithRule(ContractSpec contract)
    {
        Rules rules = contract.Rules ?? new Rules();
        double hours = AnyShape().Hours.Value;
        return contract with
        {
            Rules = _random.Pick(
                rules with
                {
                    MinHours = hours * _random.Between(1, Days) / 2,
                },
                rules with
                {
                    MaxHours = hours * _random.Between(1, Days),
                },
                rules with
                {
                    MaxHoursPerWeek = hours * _random.Between(1, 5),
                },
                rules with
                {
                    MaxConsecutiveDays = _random.Between(1, 4),
                },
                rules with
                {
                    MinConsecutiveDays = 2,
                },
                rules with
                {
                    MinConsecutiveDaysOff = 2,
                },
                rules with
                {
                    MaxWeekends = _random.Between(0, 1),
                },
                rules with
                {
                    MinRestHours = _random.Pick(8, 11, 14),
                },
                rules with
                {
                    MinRestHours = 24 - hours,
                },
                rules with
                {
                    ProtectLeave = true,
                },
                rules with
                {
                    MaxPeriods = ImmutableDictionary<string, int>.Empty.Add(AnyShift(), _random.Between(1, 3)),
                }
            ),
        };
    }

    private WorkerSpec WithTimes(WorkerSpec worker)
    {
        DaySpec away = _random.Chance(0.5) ? AnyDay() : AnyDay().During(AnyTime(2));
        int day = _random.Next(Days);
        IEnumerable<DaySpec> others = Enumerable
            .Range(0, Days)
            .Where(other => other != day)
            .Select(other => (DaySpec)Date(other));
        return _random.Pick(
            worker with
            {
                Unavailable = [.. worker.Unavailable, away],
            },
            worker with
            {
                Leave = [.. worker.Leave, away],
            },
            worker with
            {
                Available = [((DaySpec)Date(day)).During(AnyTime(480 / Grid)), .. others],
            }
        );
    }

    private LimitSpec Limit()
    {
        double hours = AnyShape().Hours.Value;
        string[] Day() => [_random.Pick("work", "off", AnyShift(), AnyShift())];
        LimitSpec limit = _random.Pick<LimitSpec>(
            new()
            {
                Count = Counted.Hours,
                Max = hours * _random.Between(1, 3),
                Within = _random.Between(2, 4),
            },
            new()
            {
                Count = Counted.Hours,
                Min = hours * _random.Between(1, 2),
                Per = LimitPeriod.Week,
                Tasks = SomeShifts(),
            },
            new()
            {
                Count = Counted.Duties,
                Max = _random.Between(0, 3),
                Tasks = SomeShifts(),
            },
            new()
            {
                Count = Counted.Days,
                Min = 1,
                Max = _random.Between(1, 4),
            },
            new() { Count = Counted.Weekends, Max = 0 },
            new()
            {
                Run = RunOf.Work,
                Max = _random.Between(1, 3),
                Tasks = SomeShifts(),
            },
            new() { Run = _random.Pick(RunOf.Work, RunOf.Off), Min = 2 },
            new() { Run = RunOf.Off, Max = _random.Between(1, 2) },
            new() { Pattern = [Day(), Day()] },
            new() { Rest = _random.Pick(20, 24, 35), Within = _random.Between(2, 4) }
        );
        return limit with
        {
            Cost = _random.Chance(0.55) ? _random.Pick(0.25, 4, 30.5) : null,
            Contracts = _random.Chance(0.4) ? [_random.Pick("staff", "extra")] : null,
        };
    }

    private LimitSpec Pair()
    {
        string[] staff = [.. _spec.Workers.Select(worker => worker.Name).OrderBy(_ => _random.Next())];
        LimitSpec pair = _random.Chance(0.5)
            ? new() { Together = staff[..2] }
            : new() { Apart = [.. staff.Take(_random.Pick(2, 3))] };
        return pair with
        {
            Cost = _random.Chance(0.55) ? _random.Pick(0.25, 4, 30.5) : null,
            Tasks = _random.Chance(0.3) ? [_spec.Tasks[^1].Name] : null,
            Days = _random.Chance(0.3) ? [AnyDay(), AnyDay()] : null,
        };
    }

    private LimitSpec OnOneShape() =>
        new()
        {
            Count = _random.Pick(Counted.Duties, Counted.Hours),
            Max = 1,
            Tasks = [AnyShape().Name],
            Cost = _random.Chance(0.5) ? 4 : null,
        };

    private RequestSpec Request() =>
        new(AnyWorker(), AnyDay(), _random.Pick(RequestKind.Want, RequestKind.Avoid), _random.Pick(5, 25, 70))
        {
            Task = _random.Pick(null, null, AnyShift(), AnyShape().Name),
            Time = _random.Chance(0.4) ? AnyTime(_random.Between(1, 2)) : null,
            Season = AnySeason(),
        };

    private PinSpec Pin()
    {
        (int worker, int day) = (_random.Next(_frame.Workers.Length), _random.Next(Days));
        WorkTask shape = _built.Roster[0, worker, day] is >= 0 and var task ? _built.Problem.Tasks[task] : null;
        string name = _random.Pick(shape?.Name, shape?.Name, shape?.Kind, AnyShape().Name);
        return new PinSpec(_frame.Workers[worker].Name, Date(day), name) { Season = AnySeason() };
    }

    private PremiumSpec Premium() =>
        new(_random.Pick(1.25, 2))
        {
            Time = _random.Chance(0.6) ? AnyTime(3) : null,
            Days = _random.Chance(0.5) ? [AnyDay()] : null,
            Tasks = SomeShifts(),
        };

    private FairnessSpec Fairness() =>
        _random.Pick<FairnessSpec>(
            new(FairnessMeasure.Hours, 0.5),
            new(FairnessMeasure.Weekends, 12),
            new(FairnessMeasure.Duties, 6) { Tasks = SomeShifts() }
        );

    private DemandSpec Demand(bool isHard)
    {
        int workers = _frame.Workers.Length,
            every = _random.Pick(1, 1, 1, 2);
        bool hasMax = _random.Chance(0.3);
        var entry = new DemandSpec(
            [.. _random.Subset(_spec.Tasks.Count, 0.15).Select(task => _spec.Tasks[task].Name)],
            1
        )
        {
            Time = AnyTime(every * _random.Between(1, isHard ? 2 : 5)),
            Every = every * Grid,
            Days = isHard || _random.Chance(0.3) ? [AnyDay()] : null,
            Season = AnySeason(),
            Skill = _random.Chance(0.15) ? "senior" : null,
            SurplusCost = _random.Pick(0, 0, 3),
            Max = hasMax ? _random.Between(0, workers / 2) : null,
            ExcessCost = hasMax ? _random.Pick(1, 6.5) : null,
        };
        if (isHard)
        {
            return entry;
        }

        bool isQueue = _random.Chance(0.15),
            hasSteps = _random.Chance(0.2);
        return entry with
        {
            Amount = _random.Pick<Quantity>(
                _random.Between(1, workers),
                Quantity.Poisson(workers / 2.0),
                Quantity.Uniform(0, workers)
            ),
            Queue = isQueue ? new QueueSpec(Grid * 20, 0.7, 60) : null,
            Attendance = _random.Pick<Quantity>(null, null, null, 0.9, Quantity.Uniform(0.7, 1)),
            ShortageCost = hasSteps ? null : _random.Pick(12, 45, 90),
            ShortageSteps = hasSteps ? [new("overtime", 10, UpTo: 1), new("casual", 70)] : null,
        };
    }
}
