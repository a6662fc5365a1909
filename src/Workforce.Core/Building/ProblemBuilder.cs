using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Scenarios;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>
/// Checks a <see cref="ProblemSpec"/> and resolves it into a <see cref="Problem"/>. All that can be wrong is looked
/// for first. Only a sound problem gets as far as having its scenarios drawn.
/// </summary>
internal static class ProblemBuilder
{
    public static Problem Build(ProblemSpec spec, TimeProvider clock)
    {
        var findings = new Findings();
        spec = WithKeys(spec);
        CheckSize(spec, findings);
        spec = SkillNames.Unify(spec, findings);

        PeriodSpec[] periods = spec.Calendar.Parts(spec.Calendar.Periods, "periods");
        Calendar calendar = CalendarBuilder.Build(spec.Calendar, periods, clock, findings);
        var scope = new Scope(
            findings,
            calendar,
            NameIndex.Of("period", periods, findings),
            NameIndex.Of("season", spec.Seasons, findings),
            NameIndex.Of("task", spec.Tasks, findings),
            StaffBuilder.Names(spec, findings),
            spec.Codes
        );
        var previousSpan = new PreviousSpan(spec, calendar, findings);
        var dayIndex = new DayIndex(calendar, spec.Calendar, previousSpan.PastDays, findings);
        calendar = calendar with { Closed = [.. dayIndex.Known(spec.Calendar.Closed, spec.Calendar, "closed")] };
        scope = scope with { Calendar = calendar };
        var accounting = new Accounting(spec, calendar, dayIndex, previousSpan, findings);

        if (ShiftBuilder.Build(spec, scope.Tasks, findings) is { } shifts)
        {
            scope = scope with { Shifts = PublishedBuilder.WithPublishedShapes(shifts, previousSpan, scope) };
        }

        ImmutableArray<WorkTask> tasks =
        [
            .. spec.Tasks.Select(task => BuildTask(task, scope)),
            .. scope.Shifts?.Tasks ?? [],
        ];
        CheckCells(spec, scope.Workers.Count, tasks.Length, findings);
        var frame = new Problem(calendar, tasks, []) { Design = scope.Shifts?.Design };
        var staff = new StaffBuilder(spec, scope, dayIndex, frame);
        Employment[] employments = staff.Build(new WishBuilder(spec, scope, dayIndex, frame));
        var published = new PublishedBuilder(previousSpan, scope, employments, frame);
        var sampler = new Sampler(spec, calendar, findings);
        var demand = new DemandBuilder(spec, scope, dayIndex, previousSpan, sampler, frame);
        sampler.ReadHistory(demand.HistoryReads);
        var tools = new ToolBuilder(spec, scope, sampler);
        ImmutableArray<double> premiums = Premiums.Factors(spec.Premiums, scope, dayIndex, frame);
        ImmutableArray<Reserve> reserves = ReserveBuilder.Build(spec, scope);
        ImmutableArray<PeakWage> peakWages = Prices.PeakWages(spec.Contracts, findings);

        ImmutableArray<FairnessGroup> fairness = Prices.Fairness(spec.Fairness, scope, staff.Contracts, employments);
        var limits = new LimitBuilder(
            spec,
            scope,
            dayIndex,
            previousSpan,
            accounting,
            tasks,
            staff.Contracts,
            employments
        );
        Terms.NoteLongDays(calendar, employments, limits, findings);
        CheckWeights(spec, findings);
        sampler.CheckSize(demand.Count + tools.Count);
        findings.ThrowIfAny();

        Published previous = published.Build();
        Problem problem = frame with
        {
            Name = spec.Name,
            Currency = spec.Currency,
            Seasons = [.. spec.Seasons.Select(season => new Season(season.Name, season.Weight))],
            Risk = spec.Risk,
            Windows = demand.Build(),
            Tools = tools.Build(),
            Reserves = reserves,
            PeakWages = peakWages,
            Probabilities = sampler.Probabilities(),
            ScenarioDates = sampler.Dates,
            IsSampled = sampler.IsSampled,
            Forecast = sampler.History?.Prepared?.Forecast?.Summary,
            Spec = spec with
            {
                Calendar = calendar.StartDate is { } start ? spec.Calendar with { Start = start } : spec.Calendar,
                History = sampler.History,
            },

            Accounts = accounting.Accounts,
            Fairness = fairness,
            Published = previous,
            Premiums = premiums,
            Notes = [.. spec.Notes, .. findings.Notes],
        };
        problem = Terms.Settle(
            problem,
            employments,
            accounting,
            limits,
            new Lazy<BusyDays>(() => new BusyDays(spec.Demand, scope, dayIndex))
        );

        if (!reserves.IsEmpty)
        {
            ReserveBuilder.CheckCover(problem, spec.Reserves, findings);
            findings.ThrowIfAny();
            problem = problem with { Notes = [.. problem.Notes.Union(findings.Notes)] };
        }

        return previous.Exists || problem.Windows.Any(window => window.Cells.IsEmpty)
            ? SettledCover.Apply(problem)
            : problem;
    }

    private static ProblemSpec WithKeys(ProblemSpec spec) =>
        spec with
        {
            Calendar = spec.Part(spec.Calendar, "calendar"),
            Seasons = spec.Parts(spec.Seasons, "seasons"),
            Tasks = spec.Parts(spec.Tasks, "tasks"),
            Shifts = spec.Parts(spec.Shifts, "shifts"),
            Contracts = spec.Parts(spec.Contracts, "contracts"),
            Workers = spec.Parts(spec.Workers, "workers"),
            Limits = spec.Parts(spec.Limits, "limits"),
            Requests = spec.Parts(spec.Requests, "requests"),
            Pins = spec.Parts(spec.Pins, "pins"),
            Demand = spec.Parts(spec.Demand, "demand"),
            Tools = spec.Parts(spec.Tools, "tools"),
            Reserves = spec.Parts(spec.Reserves, "reserves"),
            Scenarios = spec.Part(spec.Scenarios, "scenarios"),
            History = spec.History is null ? null : spec.Part(spec.History, "history"),
            Previous = spec.Previous is null ? null : spec.Part(spec.Previous, "previous"),
            Premiums = spec.Parts(spec.Premiums, "premiums"),
            Fairness = spec.Parts(spec.Fairness, "fairness"),
            Codes = spec.Parts(spec.Codes, "codes"),
        };

    private static void CheckSize(ProblemSpec spec, Findings findings)
    {
        void Count(int count, string key, int least, int most)
        {
            if (count < least)
            {
                findings.Error(spec.At(key), "The list is empty.", "Give at least one entry.");
            }
            else if (count > most)
            {
                findings.Error(
                    spec.At(key),
                    $"There are {count:N0} entries, and the limit is {most:N0}.",
                    "Merge some, or split the problem."
                );
            }
        }

        Count(spec.Calendar.Periods.Count, "calendar.periods", 1, ProblemLimits.Periods);
        Count(spec.Seasons.Count, "seasons", 1, ProblemLimits.Seasons);
        Count(spec.Tasks.Count, "tasks", 1, Problem.MaxTasks);
        Count(spec.Contracts.Count, "contracts", 1, ProblemLimits.Workers);
        Count(spec.Shifts.Count, "shifts", 0, ProblemLimits.Shifts);
        Count(spec.Tools.Count, "tools", 0, ProblemLimits.Tools);
        Count(spec.Reserves.Count, "reserves", 0, ProblemLimits.Reserves);
        Count(spec.Premiums.Count, "premiums", 0, ProblemLimits.Prices);
        Count(spec.Fairness.Count, "fairness", 0, ProblemLimits.Prices);
        findings.ThrowIfAny();

        long workers = spec.Workers.Count + spec.Contracts.Sum(contract => (long)StaffBuilder.PoolOf(contract));
        if (workers > ProblemLimits.Workers)
        {
            throw findings.Fatal(
                spec.At(spec.Workers.Count > ProblemLimits.Workers ? "workers" : "contracts"),
                $"Staff and pools come to {workers:N0} workers, and the limit is {ProblemLimits.Workers:N0}.",
                "Make the pools smaller, or split the problem."
            );
        }

        CheckCells(spec, workers, spec.Tasks.Count, findings);
    }

    private static void CheckCells(ProblemSpec spec, long workers, int tasks, Findings findings)
    {
        long slots = (long)spec.Calendar.Days * spec.Calendar.Periods.Count;
        if (
            spec.Calendar.Days <= ProblemLimits.Days
            && workers * spec.Seasons.Count * slots * tasks > ProblemLimits.Cells
        )
        {
            throw findings.Fatal(
                spec.At("calendar"),
                $"{workers:N0} workers x {Plural.Of(spec.Seasons.Count, "season")} x {slots:N0} periods x {Plural.Of(tasks, "task")}{(spec.Shifts.Count > 0 ? " and times of shifts" : "")} is past the limit of {ProblemLimits.Cells:N0}.",
                spec.Shifts.Count > 0
                    ? "Give the shifts a longer step, or plan fewer days at a time."
                    : "Plan fewer days at a time, or split the problem."
            );
        }
    }

    private static WorkTask BuildTask(TaskSpec task, Scope scope)
    {
        if (scope.Findings.InRange(task.Hours, task, "hours", 0, ProblemLimits.DutyHours))
        {
            scope.Findings.InRange(
                task.PaidHours,
                task,
                "paidHours",
                0,
                task.Hours ?? scope.Calendar.Periods.Max(period => period.Hours)
            );
        }

        return new WorkTask(task.Name)
        {
            Start = task.Start,
            Hours = task.Hours,
            PaidHours = task.PaidHours,
            Site = task.Site,
            NotFollowedBy = [.. scope.Tasks.FindAll(task.NotFollowedBy, task, "notFollowedBy")],
            Source = task.Source,
        };
    }

    private static void CheckWeights(ProblemSpec spec, Findings findings)
    {
        foreach (SeasonSpec season in spec.Seasons)
        {
            findings.InRange(season.Weight, season, "weight", 0, ProblemLimits.Factor);
        }

        findings.InRange(spec.Risk?.Weight, spec, "risk.weight", 0, 1);
        if (spec.Risk is { Cvar: not (>= 0 and < 1) } risk)
        {
            findings.Error(
                spec.At("risk.cvar"),
                $"{risk.Cvar} is not a level of CVaR.",
                "Write at least 0 and less than 1, such as 0.95 for the worst 5 % of scenarios."
            );
        }
    }
}
