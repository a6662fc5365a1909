using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Conflicts;

/// <summary>Puts clashing statements in the user's own names and figures.</summary>
internal sealed class ConflictWords(Problem problem, List<Statement> clash, PartialProblem part)
{
    private const int MostNames = 4;

    private readonly Calendar _calendar = problem.Calendar;

    /// <summary>First what calls for work, then what stands in its way.</summary>
    public IEnumerable<ConflictItem> Items(bool withPast) =>
        [
            .. clash
                .OrderBy(statement =>
                    statement.Rule switch
                    {
                        Statement.Demand => 0,
                        Statement.Pins => 1,
                        Statement.Staff => 4,
                        _ => statement.Forces ? 2 : 3,
                    }
                )
                .ThenBy(statement => statement.Id)
                .Select(Describe),
            .. withPast ? [Past()] : Array.Empty<ConflictItem>(),
        ];

    private ConflictItem Describe(Statement statement)
    {
        Worker[] workers = statement.BindsWorkers
            ? Array.ConvertAll(statement.Targets, target => problem.Workers[target.Index])
            : [];
        var item = new ConflictItem(statement.Rule, statement.Source, "")
        {
            Workers = [.. workers.Select(worker => worker.Name)],
        };
        return statement.Rule switch
        {
            _ when statement.Pair is { } pair => item with
            {
                Text = $"{statement.Words}.",
                Workers = [.. pair.Workers.Select(w => problem.Workers[w].Name)],
            },
            Statement.Demand => Demand(item, [.. statement.Targets.Select(target => problem.Windows[target.Index])]),
            Statement.Tools => Tools(item, statement.Targets),
            Statement.Pins => Pins(item, workers[0]),
            Statement.Frozen => Frozen(item, statement.Targets, workers),
            Statement.Skills => Skills(item, statement.Skill!),
            Statement.Staff => Staff(item),
            Statement.Breaks => item with { Text = ShiftWords.Breaks(problem, statement.Targets[0].Index) },
            Statement.ShortestStretch => item with
            {
                Text = ShiftWords.ShortestStretch(problem, statement.Targets[0].Index),
            },
            Statement.Overlap => item with
            {
                Text = "With these start times and hours, duties overlap, and nobody can do two at once.",
            },
            Statement.Succession when problem.Tasks[statement.Targets[0].Index] is var task => item with
            {
                Text = $"{task.Name} may not be followed by {Tasks(task.NotFollowedBy)}.",
            },
            _ => Rule(item, workers, statement.Words!),
        };
    }

    private ConflictItem Rule(ConflictItem item, Worker[] workers, string words)
    {
        double[] owed = item.Rule == "minHours" ? [.. workers.SelectMany(worker => worker.OwedHours).Distinct()] : [];
        string share = Array.TrueForAll(owed, hours => hours == workers[0].Rules.MinHours)
            ? ""
            : $", which comes to {Message.Some([.. owed.Select(hours => Message.Of($"{hours:0.##} h"))], MostNames)} pro rata and after leave";
        return item with
        {
            Text = $"{Who(workers)} {words}{share}.",
            Days = item.Rule is Statement.Unavailable or Statement.Leave
                ? Sorted(
                    Away(workers[0], item.Rule == Statement.Leave)
                        .Concat(
                            workers[0]
                                .ClockRules.Where(rule => rule.Key == item.Rule)
                                .SelectMany(rule => RuleWords.BarredDays(problem, rule))
                        )
                )
                : [],

            // A starter's or leaver's days have always been reported under this key.
            Rule = item.Rule == Statement.Employment ? "days" : item.Rule,
        };
    }

    private IEnumerable<int> Away(Worker worker, bool onLeave) =>
        worker.Unavailable.Where(day => day >= 0 && day < _calendar.Days && worker.Leave.Contains(day) == onLeave);

    private ConflictItem Demand(ConflictItem item, Window[] windows)
    {
        double[] needs = Array.ConvertAll(windows, window => DemandModel.Needed(problem, window));
        string need = !double.IsFinite(needs.Max())
            ? "work that nobody attends"
            : Message.Of(
                $"{(needs.Min() < needs.Max() ? Message.Of($"{needs.Min():N0} to ") : "")}{Plural.Of(needs.Max(), windows[0].CountsHeads ? "worker" : _calendar.ShiftNoun)}"
            );
        string skill = windows[0].Skill is { } name ? $" with the skill {name}" : "";
        skill += windows[0].IsJoint ? " for posts that are exclusive," : "";
        string each =
            windows.Length == 1 ? ""
            : windows[0].CountsHeads ? " at a time"
            : Message.Of($" in each of {windows.Length} windows");
        ImmutableArray<ClockSpan> times = ClockSpan.Merged(
            windows.Select(window => window.Interval).OfType<ClockSpan>()
        );
        each += times.IsEmpty ? "" : $" at {Message.Some([.. times.Select(time => time.ToString()).Distinct()])}";
        string why = windows.All(window => window.Amount.IsCertain && window.Attendance.IsCertain)
            ? ""
            : " That is the need of the worst scenario.";
        (int Season, int Slot)[] cells =
        [
            .. windows.SelectMany(window => window.Slots, (window, slot) => (window.Season, slot)),
        ];
        return At(item, cells, when =>
            $"{Tasks(windows[0].Tasks)} needs {need}{skill}{each} {when}, and has no shortageCost.{why}"
        );
    }

    private ConflictItem Tools(ConflictItem item, Target[] targets)
    {
        Tool tool = problem.Tools[targets[0].Index];
        IEnumerable<string> shares = tool.Usage.Select(use =>
            Message.Of(
                $"{(use.Share.IsCertain ? "" : "up to ")}{Enumerable.Range(0, problem.ScenarioCount).Max(k => use.Share[k]):0.##} on {problem.Tasks[use.Task].Name}"
            )
        );
        return At(item, [.. targets.Select(target => (problem.Tools[target.Index].Season, target.Slot))], when =>
            Message.Of(
                $"The stock of {tool.Name} is {tool.Available:0.##} {when}, and has no rentalCost. A worker needs {string.Join(", ", shares)}."
            )
        );
    }

    private ConflictItem Pins(ConflictItem item, Worker worker)
    {
        Pin[] pins = [.. worker.Pins.Where(pin => pin.Source == item.Source)];
        return At(item, [.. pins.Select(pin => (pin.Season, pin.Slot))], when =>
            $"{worker.FullName} is pinned to {Tasks(pins.Select(pin => pin.Task).Distinct())} {when}."
        );
    }

    private ConflictItem Frozen(ConflictItem item, Target[] targets, Worker[] workers)
    {
        ImmutableHashSet<int> days = problem.Published.FrozenDays;
        string duties = targets is [var only] ? $": {Published(only.Index, days.Order())}" : "";
        return item with
        {
            Text = $"{Who(workers)} keeps the published roster on {RuleWords.Days(_calendar, days)}{duties}.",
            Days = Sorted(days),
        };
    }

    private ConflictItem Past()
    {
        int[] workers =
        [
            .. clash
                .Where(statement => statement.BindsWorkers)
                .SelectMany(statement => statement.Targets)
                .Select(target => target.Index)
                .Distinct(),
        ];
        int days = Math.Min(7, problem.Published.PastDays);
        string text = workers is [var only]
            ? $"Just before the calendar, {problem.Workers[only].FullName} had {Published(only, Enumerable.Range(-days, days))}, and published days count."
            : "The duties published before the calendar count towards these rules.";
        return new ConflictItem("previous", problem.Spec?.Previous?.Source ?? Source.None, text);
    }

    private ConflictItem Skills(ConflictItem item, string skill)
    {
        string[] holders =
        [
            .. problem
                .Workers.Where(problem.Windows.First(window => window.Skill == skill).Counts)
                .Select(worker => worker.FullName),
        ];
        return item with
        {
            Text = Message.Of(
                $"The skill {skill} is held by only {Plural.Of(holders.Length, "worker")}: {Message.Some(holders, MostNames)}."
            ),
        };
    }

    private ConflictItem Staff(ConflictItem item)
    {
        ILookup<bool, Worker> byPooled = part.Candidates().ToLookup(worker => worker.Pooled);
        Worker[] present = [.. byPooled[false]];
        (Worker Member, int Size)[] pools =
        [
            .. byPooled[true].GroupBy(worker => worker.Contract, (_, members) => (members.First(), members.Count())),
        ];
        Source Place(Worker member) =>
            member.Pooled ? CellRules.CauseOf("pool", member).Source : member.Source with { Key = "workers" };
        List<string> who =
        [
            .. pools.Select(
                (pool, i) =>
                    Message.Of(
                        $"{pool.Size:N0} in the pool of {pool.Member.Contract}{(i == 0 ? "" : $" ({Place(pool.Member)})")}"
                    )
            ),
        ];
        if (present.Length > 0)
        {
            who.Add(
                present.Length <= MostNames
                    ? string.Join(", ", present.Select(worker => worker.FullName))
                    : Message.Of($"{present.Length:N0} of the present staff")
            );
        }

        return item with
        {
            Source = Place(pools.Select(pool => pool.Member).Concat(present).FirstOrDefault() ?? problem.Workers[0]),
            Text =
                who.Count == 0
                    ? "There is nobody else to roster."
                    : $"The only workers for this demand are {string.Join(" and ", who)}.{ShiftWords.OneADay(problem)}",
        };
    }

    /// <summary>Names periods and seasons only where they single something out.</summary>
    private ConflictItem At(ConflictItem item, (int Season, int Slot)[] cells, Func<string, string> sentence)
    {
        static string Among(IEnumerable<int> chosen, string[] names, string lead) =>
            chosen.Distinct().Order().ToArray() is var some && some.Length < names.Length
                ? $" {lead} {string.Join(", ", some.Select(index => names[index]))}"
                : "";

        ImmutableArray<int> days = Sorted(cells.Select(cell => _calendar.DayOf(cell.Slot)));
        string periods = Among(
            cells.Select(cell => _calendar.PeriodOf(cell.Slot)),
            [.. _calendar.Periods.Select(period => period.Name)],
            "in the period"
        );
        string seasons = Among(
            cells.Select(cell => cell.Season),
            [.. problem.Seasons.Select(season => season.Name)],
            "in the season"
        );
        return item with { Text = sentence($"on {RuleWords.Days(_calendar, days)}{periods}{seasons}"), Days = days };
    }

    private string Published(int worker, IEnumerable<int> days)
    {
        string[] duties =
        [
            .. days.SelectMany(day => Enumerable.Range(_calendar.SlotOf(day, 0), _calendar.Periods.Length))
                .SelectMany(
                    slot => problem.Seasons.Select((_, season) => problem.Published.Settled(season, worker, slot)),
                    (slot, task) => (slot, task)
                )
                .Where(duty => duty.task != Roster.Idle)
                .Select(duty => $"{problem.Tasks[duty.task].Name} on {_calendar.NameOf(_calendar.DayOf(duty.slot))}")
                .Distinct(),
        ];
        return duties.Length == 0 ? "no duty" : Message.Some(duties);
    }

    private string Tasks(IEnumerable<int> tasks) =>
        RuleWords.Either([.. tasks.Select(task => task == Roster.Idle ? "no duty" : problem.Tasks[task].Name)]);

    private static string Who(Worker[] workers) =>
        workers switch
        {
            [var only] => only.FullName,
            { Length: <= MostNames } when !workers[0].Pooled =>
                $"Each of {string.Join(", ", workers[..^1].Select(worker => worker.FullName))} and {workers[^1].FullName}",
            _ => Message.Of(
                $"Each of {workers.Length:N0} workers{(workers.All(worker => worker.Contract == workers[0].Contract) ? $" on the contract {workers[0].Contract}" : "")}"
            ),
        };

    private static ImmutableArray<int> Sorted(IEnumerable<int> days) => [.. days.Distinct().Order()];
}
