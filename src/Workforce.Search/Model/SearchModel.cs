using Workforce.Core.Model;
using Workforce.Search.Automata;
using Workforce.Search.Primitives;
using Workforce.Search.Recourse;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Model;

/// <summary>
/// Workers who are interchangeable, with their schedule in each season. An optional group's members cost nothing and
/// follow no rule until hired.
/// </summary>
internal sealed record WorkerGroup(
    int Index,
    int[] Members,
    ScheduleModel[] Schedules,
    double FixedCost,
    bool IsOptional
);

/// <summary>
/// A problem compiled for the search. It is shared by all threads. Schedules are numbered season × workers + worker.
/// </summary>
internal sealed class SearchModel
{
    /// <summary>The arcs that all rule graphs together may have.</summary>
    private const long ArcBudget = 64_000_000;

    /// <summary>No one graph gets more than this part of the budget.</summary>
    private const int LeastBudgetParts = 8;

    /// <summary>With more sets of tasks than this, and at most so many tasks, rotations share one graph.</summary>
    private const int MostRotationGraphs = 8;
    private const int MostTasksInSharedRotation = 14;

    public SearchModel(Problem problem, int threads = 1, long arcBudget = ArcBudget)
    {
        Problem = problem;
        Time = new Timeline(problem);
        (Workers, Seasons) = (problem.Workers.Length, problem.Seasons.Length);
        Recourse = new RecourseModel(problem, Time, ViolationPenalty.Of(problem));
        FairnessOf = FairnessByWorker(problem);

        int[][] members = FindGroups(problem);
        ChoiceSet shared = SharedChoices();
        ScheduleFacts[] facts =
        [
            .. members.SelectMany(group =>
                Enumerable
                    .Range(0, Seasons)
                    .Select(season => new ScheduleFacts(
                        problem,
                        Time,
                        season,
                        group[0],
                        [.. Array.ConvertAll(FairnessOf[group[0]], index => problem.Fairness[index])],
                        shared
                    ))
            ),
        ];
        ScheduleModel[] schedules = Compile(facts, threads, arcBudget);
        Groups =
        [
            .. members.Select(
                (group, index) => NewGroup(index, group, schedules.AsSpan(index * Seasons, Seasons).ToArray())
            ),
        ];

        (GroupOf, Schedules) = (new WorkerGroup[Workers], new ScheduleModel[Seasons * Workers]);
        foreach (WorkerGroup group in Groups)
        {
            foreach (int worker in group.Members)
            {
                GroupOf[worker] = group;
                for (int season = 0; season < Seasons; season++)
                {
                    Schedules[(season * Workers) + worker] = group.Schedules[season];
                }
            }
        }

        OptionalGroups = [.. Groups.Where(group => group.IsOptional)];
        IdleCost = Schedules.Sum(schedule => schedule.IdleCost);
        MostTotals = schedules.Select(schedule => schedule.Resources.Most.Length).DefaultIfEmpty().Max();
        Granularity = CostGranularity.Of(this);
    }

    public Problem Problem { get; }

    public Timeline Time { get; }

    public int Workers { get; }

    public int Seasons { get; }

    public RecourseModel Recourse { get; }

    public WorkerGroup[] Groups { get; }

    /// <summary>The groups whose members may stay unhired.</summary>
    public WorkerGroup[] OptionalGroups { get; }

    /// <summary>By worker.</summary>
    public WorkerGroup[] GroupOf { get; }

    public ScheduleModel[] Schedules { get; }

    /// <summary>By worker, indexes into the problem's fairness groups.</summary>
    public int[][] FairnessOf { get; }

    /// <summary>What requests and changes cost if nobody works.</summary>
    public double IdleCost { get; }

    /// <summary>The most totals that any schedule keeps.</summary>
    public int MostTotals { get; }

    public CostGranularity Granularity { get; }

    public Span<ushort> ScheduleOf(ushort[] cells, int season, int worker) =>
        cells.AsSpan(((season * Workers) + worker) * Time.Slots, Time.Slots);

    public ushort[] ToCells(Roster roster)
    {
        ushort[] cells = new ushort[Schedules.Length * Time.Slots];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = (ushort)(roster.Cells[cell] + 1);
        }

        return cells;
    }

    /// <summary>The previous roster's choices on the calendar, or null if it covers none of it.</summary>
    public ushort[]? PublishedCells()
    {
        if (Problem.Published.CoveredDays.IsEmpty)
        {
            return null;
        }

        ushort[] cells = new ushort[Schedules.Length * Time.Slots];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            (int schedule, int slot) = Math.DivRem(cell, Time.Slots);
            (int season, int worker) = Math.DivRem(schedule, Workers);
            cells[cell] = (ushort)(Problem.Published.Duty(season, worker, slot) + 1);
        }

        return cells;
    }

    public Roster ToRoster(ushort[] cells) => new(Problem, Array.ConvertAll(cells, choice => (short)(choice - 1)));

    // A rotation rule needs a graph for each set of tasks. With many sets and few tasks, one graph on them all is far
    // cheaper.
    private ChoiceSet SharedChoices()
    {
        var sets = new HashSet<string>();
        foreach (Worker worker in Problem.Tasks.Length <= MostTasksInSharedRotation ? Problem.Workers : [])
        {
            sets.Add((worker.Rules.MaxSameTask is null ? ChoiceSet.Idle : Time.ChoicesOf(worker)).ToString());
        }

        return sets.Count > MostRotationGraphs ? Time.AllChoices : ChoiceSet.Empty;
    }

    private static int[][] FairnessByWorker(Problem problem)
    {
        int[][] groups = new int[problem.Workers.Length][];
        Array.Fill(groups, []);
        for (int group = 0; group < problem.Fairness.Length; group++)
        {
            foreach (int worker in problem.Fairness[group].Workers)
            {
                groups[worker] = [.. groups[worker], group];
            }
        }

        return groups;
    }

    /// <summary>
    /// Pool workers of one contract are interchangeable unless a request, pin, limit or the previous roster names them.
    /// </summary>
    private int[][] FindGroups(Problem problem)
    {
        Published published = problem.Published;
        bool Appears(int season, int worker, int slot) =>
            published.Duty(season, worker, slot) != Roster.Idle
            || published.Lost(season, worker, slot) != Roster.Idle
            || published.Settled(season, worker, slot) != Roster.Idle;
        IEnumerable<int> knownSlots = Enumerable.Range(-published.PastSlots, published.PastSlots + Time.Slots);
        bool IsPublished(int worker) =>
            published.Exists
            && Enumerable.Range(0, Seasons).Any(season => knownSlots.Any(slot => Appears(season, worker, slot)));
        bool IsNamed(int worker) =>
            problem.Workers[worker]
                is not { IsOptional: true, Requests.IsEmpty: true, Pins.IsEmpty: true, IsNamedByLimit: false }
            || FairnessOf[worker].Length > 0
            || IsPublished(worker);

        var groups = new List<List<int>>();
        var pools = new Dictionary<string, List<int>>();
        for (int worker = 0; worker < Workers; worker++)
        {
            List<int> alone = [worker];
            string contract = problem.Workers[worker].Contract;
            if (IsNamed(worker) || pools.TryAdd(contract, alone))
            {
                groups.Add(alone);
            }
            else
            {
                pools[contract].Add(worker);
            }
        }

        return [.. groups.Select(group => group.ToArray())];
    }

    private WorkerGroup NewGroup(int index, int[] members, ScheduleModel[] schedules)
    {
        Worker worker = Problem.Workers[members[0]];
        return new WorkerGroup(
            index,
            members,
            schedules,
            worker.FixedCost,
            worker.IsOptional
                && schedules.All(schedule => Array.TrueForAll(schedule.Allowed, choices => choices.Has(0)))
        );
    }

    private ScheduleModel[] Compile(ScheduleFacts[] facts, int threads, long arcBudget)
    {
        var numbers = new Dictionary<string, int>();
        var distinct = new List<RuleSet>();
        int[] graphOf = new int[facts.Length];
        for (int schedule = 0; schedule < facts.Length; schedule++)
        {
            var rules = new RuleSet(LocalRule.AllOf(facts[schedule]), facts[schedule]);
            string signature = rules.Signature;
            if (numbers.TryAdd(signature, distinct.Count))
            {
                distinct.Add(rules);
            }

            graphOf[schedule] = numbers[signature];
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        var graphs = new RuleGraph[distinct.Count];
        var schedules = new ScheduleModel[facts.Length];
        Parallel.For(0, graphs.Length, options, graph =>
            graphs[graph] = RuleCompiler.Compile(
                distinct[graph],
                Time,
                arcBudget / Math.Max(LeastBudgetParts, graphs.Length)
            )
        );
        Parallel.For(0, schedules.Length, options, schedule =>
            schedules[schedule] = new ScheduleModel(
                facts[schedule],
                graphs[graphOf[schedule]],
                Recourse.CoverageOf(facts[schedule].Season, facts[schedule].Index)
            )
        );
        return schedules;
    }
}
