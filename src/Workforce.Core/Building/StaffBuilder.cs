using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Lays each worker's own terms over the contract's, and expands the pools.</summary>
internal sealed class StaffBuilder(ProblemSpec spec, Scope scope, DayIndex dayIndex, Problem frame)
{
    private readonly ClockTerms _clock = new(frame, scope, dayIndex);

    public NameIndex Contracts { get; } = NameIndex.Of("contract", spec.Contracts, scope.Findings);

    /// <summary>A pool of an impossible size is reported once and then counts as empty.</summary>
    public static int PoolOf(ContractSpec contract) =>
        contract.Pool is >= 0 and <= ProblemLimits.Workers ? contract.Pool : 0;

    public static NameIndex Names(ProblemSpec spec, Findings findings)
    {
        var names = NameIndex.Of("worker", spec.Workers, findings);
        foreach (ContractSpec contract in spec.Contracts.DistinctBy(contract => contract.Name))
        {
            findings.InRange(contract.Pool, contract, "pool", 0, ProblemLimits.Workers);
            for (int n = 1; n <= PoolOf(contract); n++)
            {
                names.Add(PoolName(contract, n), contract, "pool");
            }
        }

        return names;
    }

    /// <summary>The present staff, then each contract's pool.</summary>
    public Employment[] Build(WishBuilder wishes)
    {
        var open = new Employment(
            new Worker("", "")
            {
                Tasks = [.. frame.Tasks.Select(task => frame.Design is null || task.Shape?.IsOffered == true)],
                Activities = [.. Enumerable.Repeat(true, frame.Design?.Activities ?? 0)],
            },
            dayIndex.Known(null, spec, "days")
        )
        {
            StandingDaysOff = Weekly(spec.Calendar.Closed, spec.Calendar, "closed"),
        };
        Employment[] contracts = [.. spec.Contracts.Select(contract => Apply(contract, contract.Name, open))];
        List<Employment> staff =
        [
            .. spec.Workers.Select(w =>
                Employ(w, Contracts.Find(w.Contract, w, "contract") is { } c ? contracts[c] : open)
            ),
        ];
        var seen = new HashSet<string>();
        for (int index = 0; index < contracts.Length; index++)
        {
            (ContractSpec contract, Employment terms) = (spec.Contracts[index], contracts[index]);
            if (!seen.Add(contract.Name))
            {
                continue;
            }

            ImmutableDictionary<string, Source> sources =
                PoolOf(contract) > 0
                    ? terms.Worker.RuleSources.SetItem("pool", contract.At("pool"))
                    : terms.Worker.RuleSources;
            ImmutableHashSet<int> off = terms.StandingDaysOff.Union(
                _clock.StandingDaysOff(terms.Worker, null, terms.AllowedDays)
            );
            for (int n = 1; n <= PoolOf(contract); n++)
            {
                staff.Add(
                    terms with
                    {
                        StandingDaysOff = off,
                        Worker = Copy(terms.Worker, PoolName(contract, n), contract.Name) with
                        {
                            Pooled = true,
                            RuleSources = sources,
                        },
                    }
                );
            }
        }

        if (staff.Count == 0 && scope.Findings.Errors.Count == 0)
        {
            scope.Findings.Error(
                spec.At("contracts"),
                "There is nobody to roster.",
                "List the staff under workers, or give a contract a pool."
            );
        }

        return [.. staff.Select(wishes.Attach)];
    }

    private static string PoolName(ContractSpec contract, int number) => Message.Of($"{contract.Name}-{number}");

    private static Worker Copy(Worker terms, string name, string contract) =>
        new(name, contract)
        {
            FixedCost = terms.FixedCost,
            HourlyCost = terms.HourlyCost,
            Days = terms.Days,
            ContractDays = terms.ContractDays,
            Tasks = terms.Tasks,
            Activities = terms.Activities,
            Skills = terms.Skills,
            ClockRules = terms.ClockRules,
            Rules = terms.Rules,
            Source = terms.Source,
            RuleSources = terms.RuleSources,
        };

    private Employment Apply(TermsSpec own, string contract, Employment inherited)
    {
        Worker terms = inherited.Worker;
        scope.Findings.CheckCost(own.FixedCost, own, "fixedCost");
        scope.Findings.CheckCost(own.HourlyCost, own, "hourlyCost");
        ImmutableDictionary<string, Source>.Builder sources = terms.RuleSources.ToBuilder();
        int[] days = inherited.AllowedDays;
        if (own.Days is not null)
        {
            days = dayIndex.Known(own.Days, own, "days");
            sources["days"] = own.At("days");
        }

        (ImmutableArray<bool> allowedTasks, ImmutableArray<bool> activities) = (terms.Tasks, terms.Activities);
        if (own.Tasks is not null)
        {
            ImmutableArray<bool> named = Flags(scope.Tasks.FindAll(own.Tasks, own, "tasks"), scope.Tasks.Count);
            (allowedTasks, activities) = frame.Design is null ? (named, activities) : (allowedTasks, named);
            sources["tasks"] = own.At("tasks");
        }

        if (frame.Design is not null && (own is ContractSpec || own.Tasks is not null))
        {
            allowedTasks = ShapesFor(contract, activities);
        }

        if (own.Skills is not null)
        {
            sources["skills"] = own.At("skills");
        }

        bool inheritsDays = own.Days is null && !terms.Days.IsEmpty;
        var worker = new Worker(own.Name, contract)
        {
            FixedCost = own.FixedCost ?? terms.FixedCost,
            HourlyCost = own.HourlyCost ?? terms.HourlyCost,
            Days = inheritsDays
                ? terms.Days
                : Flags(Array.FindAll(days, day => !scope.Calendar.Closed.Contains(day)), scope.Calendar.Days),
            ContractDays = inheritsDays ? terms.ContractDays : Flags(days, scope.Calendar.Days),
            Tasks = allowedTasks,
            Activities = activities,
            ClockRules = terms.ClockRules,
            Skills = own.Skills is null ? terms.Skills : [.. own.Skills.Distinct()],
            Rules = own.Rules is null
                ? terms.Rules
                : RuleBook.Merge(terms.Rules, RuleBook.Check(own.Rules, own, scope, sources)),
            Source = own.Source,
            RuleSources = sources.ToImmutable(),
        };
        RuleBook.CheckTogether(worker, scope, frame.Tasks);
        return inherited with
        {
            Worker = _clock.With(worker, own.Available, own, ClockRule.Available),
            AllowedDays = days,
        };
    }

    /// <summary>By task: it is a shape of a shift that is open to the contract, and there is something to do in it.</summary>
    private ImmutableArray<bool> ShapesFor(string contract, ImmutableArray<bool> activities)
    {
        int? place = Contracts.PlaceOf(contract);
        bool[] isOpen =
        [
            .. spec.Shifts.Select(shift =>
                activities.Contains(true)
                && (
                    shift.Contracts is null
                    || Contracts.FindAll(shift.Contracts, shift, "contracts").Any(each => each == place)
                )
            ),
        ];
        return [.. frame.Tasks.Select(task => task.Shape is { IsOffered: true } shape && isOpen[shape.Type])];
    }

    private Employment Employ(WorkerSpec own, Employment contract)
    {
        Employment employment = Apply(own, contract.Worker.Contract, contract);
        Worker worker = employment.Worker with { Label = own.Label };
        if (own.Unavailable.Count > 0)
        {
            worker = worker with
            {
                Unavailable = [.. dayIndex.Whole(own.Unavailable, own, "unavailable")],
                RuleSources = worker.RuleSources.SetItem("unavailable", own.At("unavailable")),
            };
        }

        if (own.Leave.Count > 0)
        {
            ImmutableHashSet<int> leave = [.. dayIndex.Whole(own.Leave, own, "leave")];
            worker = worker with
            {
                Leave = leave,
                Unavailable = worker.Unavailable.Union(leave),
                RuleSources = worker.RuleSources.SetItem("leave", own.At("leave")),
            };
        }

        worker = _clock.With(worker, own.Unavailable, own, ClockRule.Unavailable);
        worker = _clock.With(worker, own.Leave, own, ClockRule.Leave);
        employment = employment with
        {
            Worker = own.From is null && own.Until is null ? worker : ProRata(worker, own),
            StandingDaysOff = employment
                .StandingDaysOff.Union(Weekly(own.Unavailable, own, "unavailable"))
                .Union(_clock.StandingDaysOff(worker, own, employment.AllowedDays)),
        };
        WarnOfCredit(employment, own);
        return employment;
    }

    private Worker ProRata(Worker worker, WorkerSpec own)
    {
        scope.Findings.CheckOrder(own.From, own.Until, own, "until");
        dayIndex.NoteFarEmployment(own);
        worker = worker with
        {
            FirstDay = scope.Calendar.DayOf(own.From, own, "from", scope.Findings) ?? int.MinValue,
            LastDay = scope.Calendar.DayOf(own.Until, own, "until", scope.Findings) ?? int.MaxValue,
        };
        int employed = Enumerable.Range(0, scope.Calendar.Days).Count(worker.IsEmployedOn);
        return worker with
        {
            FixedCost = worker.FixedCost * employed / scope.Calendar.Days,
            Days = [.. worker.Days.Select((allowed, day) => allowed && worker.IsEmployedOn(day))],
            Rules = employed > 0 ? worker.Rules : worker.Rules with { MinDistinctTasks = null },
            RuleSources = worker.RuleSources.SetItem("employment", own.At(worker.FirstDay > 0 ? "from" : "until")),
        };
    }

    /// <summary>The known days that the weekdays among these name.</summary>
    private ImmutableHashSet<int> Weekly(IReadOnlyList<DaySpec> days, Spec owner, string key) =>
        days.Count == 0 ? [] : [.. dayIndex.Whole([.. days.Where(day => day.Kind == DayKind.Weekday)], owner, key)];

    private void WarnOfCredit(Employment employment, WorkerSpec own)
    {
        Worker worker = employment.Worker;
        if (worker.Rules is not { LeaveHours: > 0, MinHours: > 0 })
        {
            return;
        }

        int doubtful = worker
            .Unavailable.Except(worker.Leave)
            .Count(day =>
                dayIndex.IsPlanned(day)
                && employment.Allows(day)
                && (scope.Calendar.IsWeekend(day) || employment.StandingDaysOff.Contains(day))
            );
        if (doubtful > 0)
        {
            scope.Findings.Note(
                own.At("unavailable"),
                $"leaveHours credits {worker.FullName} with {doubtful * worker.Rules.LeaveHours:0.##} h for {Plural.Of(doubtful, "weekend day")} or {Plural.Noun(doubtful, "standing day")} off. To credit only days that would have been worked, list leave under 'leave', and write hoursPerLeaveDay in place of leaveHours."
            );
        }
    }

    private static ImmutableArray<bool> Flags(int[] members, int length)
    {
        bool[] flags = new bool[length];
        foreach (int member in members)
        {
            if (member >= 0 && member < length)
            {
                flags[member] = true;
            }
        }

        return [.. flags];
    }
}
