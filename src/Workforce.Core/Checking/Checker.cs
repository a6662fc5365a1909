using Workforce.Core.Checking;
using Workforce.Core.Model;

namespace Workforce.Core;

/// <summary>
/// Prices a roster from scratch and lists its broken rules. It is literal and slow on purpose, and shares no
/// arithmetic with the search or the exact model: both are tested against it.
/// </summary>
public static class Checker
{
    public static Assessment Assess(Problem problem, Roster roster)
    {
        var breaches = new List<Breach>();
        var limits = new LimitFindings(problem);
        var hired = new OrderedDictionary<string, int>();
        double fixedCost = 0,
            hourly = 0,
            requests = 0,
            changeCost = 0;
        int changes = 0;

        for (int w = 0; w < problem.Workers.Length; w++)
        {
            Worker worker = problem.Workers[w];
            bool employed = IsEmployed(problem, roster, w);
            fixedCost += employed ? worker.FixedCost : 0;
            if (employed && worker.Pooled)
            {
                hired[worker.Contract] = hired.GetValueOrDefault(worker.Contract) + 1;
            }

            for (int season = 0; season < problem.Seasons.Length; season++)
            {
                double weight = problem.Seasons[season].Weight;
                var schedule = new WorkedSchedule(problem, roster, season, w);
                breaches.AddRange(ScheduleChecker.Check(schedule, employed));
                if (employed)
                {
                    new LimitChecker(schedule, limits).Check();
                }
                hourly +=
                    weight
                    * worker.HourlyCost
                    * schedule.Planned.Sum(d => problem.PaidHours(d.Slot, d.Task) * problem.Premium(d.Slot, d.Task));
                int differing = CountChanges(schedule);
                changes += differing;
                changeCost += weight * differing * problem.Published.ChangeCost;
            }

            requests += worker.Requests.Sum(r =>
                TimesUnmet(problem, roster, w, r) * problem.Seasons[r.Season].Weight * r.Cost
            );
        }

        PairChecker.Check(problem, roster, limits);
        breaches.AddRange(limits.Breaches);
        var recourse = new RecourseChecker(problem, roster);
        breaches.AddRange(recourse.Breaches);
        ImmutableArray<Peak> peaks = Peaks(problem, roster);
        return new Assessment
        {
            Cost = recourse.Cost with
            {
                Fixed = fixedCost + peaks.Sum(peak => peak.Cost),
                Hourly = hourly,
                Requests = requests,
                Changes = changeCost,
                Limits = limits.Bent.Sum(bent => bent.Cost),
                Fairness = problem.Fairness.Sum(group => Unfairness(problem, roster, group)),
            },
            Hired = hired,
            Bent = [.. limits.Bent],
            Broken = [.. breaches.Where(b => !b.IsExcused)],
            Excused = [.. breaches.Where(b => b.IsExcused)],
            Shortages = recourse.Shortages,
            Rentals = recourse.Rentals,
            Reserves = recourse.Reserves,
            Peaks = peaks,
            Placements = [.. recourse.Placements],
            Changes = changes,
            RecourseByScenario = recourse.ByScenario,
            Rostered = [.. recourse.Rostered],
        };
    }

    internal static ImmutableArray<Peak> Peaks(Problem problem, Roster roster) =>
        [
            .. from wage in problem.PeakWages
            let heads = roster
                .Duties.Where(duty => wage.Counts(problem.Workers[duty.Worker]))
                .CountBy(duty => (duty.Season, duty.Day, duty.Period))
                .Select(period => period.Value)
                .DefaultIfEmpty()
                .Max()
            select new Peak(wage.Contract, heads, heads * wage.Cost),
        ];

    internal static bool IsEmployed(Problem problem, Roster roster, int worker) =>
        !problem.Workers[worker].IsOptional
        || Enumerable
            .Range(0, problem.Seasons.Length)
            .Any(season => roster.Row(season, worker).ContainsAnyExcept((short)Roster.Idle));

    /// <summary>How often a request's cost is paid. Only a wish to be spared a time can be unmet more than once.</summary>
    internal static int TimesUnmet(Problem problem, Roster roster, int worker, Request request)
    {
        if (request.CountsCells)
        {
            int duties = request.Cells.Count(cell => roster[request.Season, worker, cell.Slot] == cell.Task);
            return request.Want ? Math.Max(0, 1 - duties) : duties;
        }

        bool does = Enumerable
            .Range(0, problem.Calendar.Periods.Length)
            .Where(period => period == (request.Period ?? period))
            .Select(period => roster[request.Season, worker, problem.Calendar.SlotOf(request.Day, period)])
            .Any(task => task != Roster.Idle && task == (request.Task ?? task));
        return does == request.Want ? 0 : 1;
    }

    private static int CountChanges(WorkedSchedule schedule) =>
        schedule
            .Problem.Published.CoveredDays.SelectMany(schedule.SlotsOf)
            .Count(slot => !schedule.IsAsPublished(slot));

    private static double Unfairness(Problem problem, Roster roster, FairnessGroup group)
    {
        double cost = 0;
        for (int season = 0; season < problem.Seasons.Length; season++)
        {
            WorkedSchedule[] schedules = [.. group.Workers.Select(w => new WorkedSchedule(problem, roster, season, w))];
            for (int account = 0; account < problem.Accounts.Length; account++)
            {
                long[] loads = [.. schedules.Select(schedule => Load(schedule, group, problem.Accounts[account]))];
                cost += problem.Seasons[season].Weight * Unfairness(group, account, loads);
            }
        }

        return cost;
    }

    /// <summary>What the members' loads cost in one account.</summary>
    internal static double Unfairness(FairnessGroup group, int account, long[] loads)
    {
        (long Load, double Share)[] members =
        [
            .. loads
                .Select((load, member) => (load, (double)group.ShareOf(account, member)))
                .Where(member => member.Item2 > 0),
        ];
        if (members.Length == 0)
        {
            return 0;
        }

        static long Round(double value) => (long)Math.Round(value, MidpointRounding.AwayFromZero);
        long level = Round(
            members.Sum(member => member.Load) * FairnessGroup.FullShare / members.Sum(member => member.Share)
        );
        return group.Cost
            * members.Sum(member => Math.Pow(member.Load - Round(level * member.Share / FairnessGroup.FullShare), 2));
    }

    internal static long Load(WorkedSchedule schedule, FairnessGroup group, Account account) =>
        group.Measure switch
        {
            FairnessMeasure.Hours => schedule.PaidSeconds(schedule.In(account)) / 3600,
            FairnessMeasure.Weekends => schedule.Weekends(schedule.In(account)),
            _ => schedule.In(account).Count(duty => group.Tasks.Contains(duty.Task)),
        };
}
