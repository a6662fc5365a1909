using Workforce.Core.Model;
using Workforce.Search.Model;
using Workforce.Search.Recourse;
using Workforce.Search.Tables;
using static Workforce.Search.Columns.MasterParameters;

namespace Workforce.Search.Columns;

/// <summary>How much one unit of a counter, or of a column, loads a constraint.</summary>
internal readonly record struct Entry(int Constraint, float Coefficient);

/// <summary>
/// A constraint loaded by one of a schedule's totals, by <paramref name="Coefficient"/> for each unit.
/// </summary>
internal sealed record TotalLink(int Constraint, int Account, int Resource, double Coefficient);

/// <summary>
/// Everything that ties schedules together, as convex costs that never exceed the true ones:
/// the convex hull of each table, rent on <see cref="ToolGroups"/> for each shared tool, and a square for each fairness
/// load. Reserves and peaks are each a <see cref="CountMix"/>, and their constraints price what the loads differ from it.
/// </summary>
internal sealed class Relaxation
{
    private const int LongCalendar = 120;

    /// <summary>What breaking a held limit by one duty costs, in duties' worth.</summary>
    private const double LimitPrice = 5;

    private readonly SearchModel _model;

    /// <summary>By tool.</summary>
    private readonly ToolGroups[] _groups;
    private readonly double _seconds;
    private readonly int _firstUsers;
    private readonly int _firstLimit;

    /// <summary>
    /// <paramref name="seconds"/> is about what fitting every shared tool's <see cref="RoundingLift"/> may take.
    /// </summary>
    /// <param name="fixedWeights">Scenario weights that stand in for CVaR, in place of steered ones.</param>
    public Relaxation(SearchModel model, bool dualisesResources, double seconds, double[]? fixedWeights = null)
    {
        (_model, _seconds, FixedWeights) = (model, seconds, fixedWeights);
        RecourseModel recourse = model.Recourse;
        double[] weights = fixedWeights ?? recourse.Weights;
        Tables = fixedWeights is null ? recourse.Tables : recourse.Tabulate(fixedWeights);
        _groups = [.. recourse.Tools.Select(tool => new ToolGroups(tool, weights, model.Problem.ScenarioCount))];
        List<ConvexCost> costs = [.. Hulls(Tables)];
        List<double> scales = [.. costs.Select(_ => 1.0)];
        Links = new Entry[recourse.Counters][];
        for (int counter = 0; counter < recourse.TabledCounters; counter++)
        {
            Links[counter] = [new Entry(counter, 1)];
        }

        // A lift holds for one set of weights only, so under CVaR it waits until they are fixed.
        ConvexCost[][] rents = Rents(weights, isLifted: !SteersWeights);
        foreach (ToolSlot slot in recourse.ToolSlots.Where(slot => slot.Uses > 1))
        {
            for (int use = 0; use < slot.Uses; use++)
            {
                Links[slot.FirstCounter + use] =
                [
                    .. _groups[slot.Tool].Shares.Select((shares, g) => new Entry(costs.Count + g, shares[use])),
                ];
            }

            costs.AddRange(rents[slot.Tool]);
            scales.AddRange(rents[slot.Tool].Select(_ => 1.0 / rents[slot.Tool].Length));
        }

        _firstUsers = costs.Count;
        for (int counter = recourse.TabledCounters; SteersWeights && counter < recourse.FirstJointCounter; counter++)
        {
            Links[counter] = [.. Links[counter], new Entry(UsersConstraint(counter), 1)];
        }

        // Under CVaR a constraint without a cost counts each use, in the same place whether or not weights are fixed.
        int uses = recourse.Risk is null ? 0 : recourse.FirstJointCounter - recourse.TabledCounters;
        costs.AddRange(Enumerable.Repeat(ConvexCost.Hinge(0, 0), uses));
        scales.AddRange(Enumerable.Repeat(LinearScale, uses));

        FairnessStart = new int[model.Problem.Fairness.Length];
        for (int index = 0; index < FairnessStart.Length; index++)
        {
            FairnessGroup group = model.Problem.Fairness[index];
            FairnessStart[index] = costs.Count;
            int range = MostLoad(group);
            foreach (Season season in model.Problem.Seasons)
            {
                ConvexCost square = ConvexCost.Hull(
                    [.. Enumerable.Range(-range, (2 * range) + 1).Select(z => season.Weight * group.Cost * z * z)],
                    -range
                );
                costs.AddRange(Enumerable.Repeat(square, model.Time.Accounts * group.Workers.Length));
                scales.AddRange(
                    Enumerable.Repeat(
                        group.Measure == FairnessMeasure.Hours ? HourLoadScale : 1,
                        model.Time.Accounts * group.Workers.Length
                    )
                );
            }
        }

        Levels = [.. FairnessLevel.AllOf(model, this)];
        (DutyWorth, PenaltyParameter) = FitScales(model, [.. costs.Take(recourse.Windows)]);
        JointLinks = [.. recourse.Joints.Select(joint => Link(joint, costs, scales))];
        foreach (int window in CoveredWindows)
        {
            costs[window] = Mismatch(Tables[window]);
        }

        (DualisesResources, _firstLimit) = (dualisesResources, costs.Count);
        TotalLinks =
        [
            .. Enumerable
                .Range(0, model.Schedules.Length)
                .Select(schedule => (TotalLink[])[.. FairnessLinks(schedule), .. LimitLinks(schedule, costs, scales)]),
        ];
        (Costs, Scales) = ([.. costs], [.. scales]);
    }

    /// <summary>By constraint. Those of the tabled counters come first, under the same numbers.</summary>
    public ConvexCost[] Costs { get; }

    public double[] Scales { get; }

    /// <summary>About what one duty more or less can be worth.</summary>
    public double DutyWorth { get; }

    /// <summary>
    /// How fast prices should answer to a load at a kink. Softer finds prices slowly; stiffer moves weights slowly.
    /// </summary>
    public double PenaltyParameter { get; }

    /// <summary>The scenario weights that stand in for CVaR, if they are fixed.</summary>
    public double[]? FixedWeights { get; }

    /// <summary>There is CVaR, and each master steers its own <see cref="TailWeights"/>.</summary>
    public bool SteersWeights => _model.Recourse.Risk is not null && FixedWeights is null;

    /// <summary>By counter, under the fixed weights or else the probabilities.</summary>
    public CostTable[] Tables { get; }

    /// <summary>By counter.</summary>
    public Entry[][] Links { get; }

    /// <summary>By joint cost and place, the constraint that ties its mix to the loads. Sites have none.</summary>
    public int[][] JointLinks { get; }

    /// <summary>
    /// Single workers' limits on totals are constraints here, not rules of their columns. That weakens the bound a
    /// little, and makes pricing a plain shortest path, which long calendars need.
    /// </summary>
    public bool DualisesResources { get; }

    /// <summary>By schedule.</summary>
    public TotalLink[][] TotalLinks { get; }

    /// <summary>By fairness group, its first constraint. They run over season, account and member.</summary>
    public int[] FairnessStart { get; }

    public FairnessLevel[] Levels { get; }

    /// <summary>The windows whose cost lies in a mix of reserves.</summary>
    private IEnumerable<int> CoveredWindows =>
        _model.Recourse.Joints.OfType<ReserveCost>().SelectMany(reserves => reserves.Windows);

    /// <summary>
    /// Over a long calendar, totals that the pricing solver prices by multipliers make it slow and its schedules poor.
    /// </summary>
    public static bool ShouldDualiseResources(SearchModel model) =>
        model.Time.Days > LongCalendar
        && Array.TrueForAll(model.Schedules, schedule => schedule.Resources.PricedBounds.Length == 0)
        && model
            .Groups.Where(group => !group.IsOptional)
            .SelectMany(group => group.Schedules)
            .Any(schedule => !schedule.Space.IsEmpty && !schedule.Space.Shape.TracksAllButWeekends);

    public int FairnessConstraint(int group, int season, int account, int member) =>
        FairnessStart[group]
        + (((season * _model.Time.Accounts) + account) * _model.Problem.Fairness[group].Workers.Length)
        + member;

    /// <summary>Whether a link is to a limit on a total, and not to a fairness load.</summary>
    public bool IsLimit(TotalLink link) => link.Constraint >= _firstLimit;

    public int MostLoad(FairnessGroup group)
    {
        int days = _model.Problem.Accounts.Max(account => account.EndDay - account.FirstDay);
        return 1
            + (
                group.Measure == FairnessMeasure.Hours
                    ? (int)((long)days * _model.Time.MostPaidSecondsADay / Calendar.SecondsPerHour)
                    : days * _model.Time.Periods
            );
    }

    /// <summary>While weights are steered, the constraint whose load is the head count on a use of a shared tool.</summary>
    public int UsersConstraint(int counter) => _firstUsers + counter - _model.Recourse.TabledCounters;

    /// <summary>
    /// The relaxation under fixed weights, with the same constraints. Its shared tools have their loads and lifts fitted
    /// to those weights. Null if no rent would gain by that.
    /// </summary>
    public Relaxation? Fixing(double[] weights) =>
        Array.Exists(_groups, groups => groups.IsRentedAtRandom)
            ? new Relaxation(_model, DualisesResources, _seconds, [.. weights])
            : null;

    /// <summary>Replaces the costs by those under other scenario weights, and returns their tables.</summary>
    public CostTable[] Reweigh(LinkingConstraints constraints, double[] weights)
    {
        RecourseModel recourse = _model.Recourse;
        int j = 0;
        CostTable[] tables = recourse.Tabulate(weights);
        foreach (ConvexCost cost in Hulls(tables))
        {
            constraints.Replace(j++, cost);
        }

        foreach (int window in CoveredWindows)
        {
            constraints.Replace(window, Mismatch(tables[window]));
        }

        ConvexCost[][] rents = Rents(weights, isLifted: false);
        foreach (ConvexCost rent in recourse.ToolSlots.SelectMany(slot => rents[slot.Tool]))
        {
            constraints.Replace(j++, rent);
        }

        return tables;
    }

    /// <summary>
    /// The price of a window's load above or below that of its mix. With reserves a head saves no more than in the
    /// table, and past the table's end it costs the same, so counts beyond it need no columns.
    /// </summary>
    private static ConvexCost Mismatch(CostTable table) =>
        new([0], [0], [Math.Min(0, table[1] - table[0]), Math.Max(0, table.Values[^1] - table.Values[^2])]);

    private int[] Link(JointCost joint, List<ConvexCost> costs, List<double> scales)
    {
        (int own, ConvexCost? cost, ImmutableArray<int> windows) = joint switch
        {
            ReserveCost reserves => (
                reserves.MostOnCall.Length,
                new ConvexCost([0], [0], [-reserves.MostSaving, 0]),
                reserves.Windows
            ),
            PeakCost peak => (peak.Width, ConvexCost.Hinge(0, peak.Price), ImmutableArray<int>.Empty),
            _ => (0, null, ImmutableArray<int>.Empty),
        };
        int first = costs.Count;
        costs.AddRange(Enumerable.Repeat(cost!, own));
        scales.AddRange(Enumerable.Repeat(1.0, own));

        // A window's load is on its constraint already, by the counter of its table.
        for (int place = 0; place < joint.Width; place++)
        {
            Links[joint.First + place] = place < own ? [new Entry(first + place, 1)] : [];
        }

        return [.. Enumerable.Range(first, own), .. windows];
    }

    private IEnumerable<TotalLink> FairnessLinks(int schedule)
    {
        (int season, int worker) = Math.DivRem(schedule, _model.Workers);
        Resources resources = _model.Schedules[schedule].Resources;
        return from pair in _model
                .FairnessOf[worker]
                .Zip(resources.FairnessResources, (index, resource) => (index, resource))
            let member = _model.Problem.Fairness[pair.index].Workers.IndexOf(worker)
            from account in Enumerable.Range(0, _model.Time.Accounts)
            where _model.Problem.Fairness[pair.index].ShareOf(account, member) > 0
            select new TotalLink(
                FairnessConstraint(pair.index, season, account, member),
                account,
                pair.resource,
                resources.LoadOfUnit(pair.resource)
            );
    }

    private IEnumerable<TotalLink> LimitLinks(int schedule, List<ConvexCost> costs, List<double> scales)
    {
        Resources resources = _model.Schedules[schedule].Resources;
        for (
            int at = 0;
            at < resources.Most.Length && DualisesResources && !_model.GroupOf[schedule % _model.Workers].IsOptional;
            at++
        )
        {
            if (resources.Least[at] > 0 || resources.Most[at] < Resources.Unlimited)
            {
                double duty = at % resources.Count == Resources.Hours ? resources.LongestDuty : 1,
                    price = LimitPrice * DutyWorth / duty;
                double[] kinks =
                    resources.Most[at] >= Resources.Unlimited ? [resources.Least[at]]
                    : resources.Least[at] == 0 ? [resources.Most[at]]
                    : [resources.Least[at], Math.Max(resources.Least[at], resources.Most[at])];
                double[] slopes =
                    kinks.Length == 2 ? [-price, 0, price]
                    : resources.Least[at] > 0 ? [-price, 0]
                    : [0, price];
                costs.Add(new ConvexCost(kinks, new double[kinks.Length], slopes));
                scales.Add(ResourceScale / (duty * duty));
                yield return new TotalLink(costs.Count - 1, at / resources.Count, at % resources.Count, 1);
            }
        }
    }

    // Medians over the soft windows. Where all demand is hard, the duties' own prices stand in.
    private static (double Worth, double PenaltyParameter) FitScales(SearchModel model, ConvexCost[] windows)
    {
        static double Median(IEnumerable<double> values) =>
            values.Where(value => value > ZeroAmount).Order().ToArray() is { Length: > 0 } sorted
                ? sorted[sorted.Length / 2]
                : 0;
        ConvexCost[] soft = [.. windows.Where((_, w) => !model.Problem.Windows[w].IsHard)];
        double worth = Median(soft.Select(cost => cost.Slopes[^1] - cost.Slopes[0]));
        double bend = Median(
            soft.Select(cost => cost.Slopes.Zip(cost.Slopes.Skip(1), (left, right) => right - left).Max())
        );
        if (worth == 0)
        {
            worth = bend = Math.Max(
                LeastDutyWorth,
                Median(
                    model.Groups.Select(group =>
                        (group.FixedCost / model.Time.Slots)
                        + group.Schedules.Max(schedule => schedule.Prices.Max(Math.Abs))
                    )
                )
            );
        }

        return (worth, PenaltyFactor * Math.Sqrt(worth * Math.Max(bend, worth / LeastBendDivisor)));
    }

    public static IEnumerable<ConvexCost> Hulls(CostTable[] tables)
    {
        ConvexCost? hull = null;
        for (int counter = 0; counter < tables.Length; counter++)
        {
            // The slots of one tool share a table.
            yield return hull =
                hull is not null && tables[counter].Values == tables[counter - 1].Values
                    ? hull
                    : ConvexCost.Hull(tables[counter].Values);
        }
    }

    private ConvexCost[][] Rents(double[] weights, bool isLifted)
    {
        double seconds = isLifted ? _seconds / Math.Max(1, _groups.Count(groups => groups.IsRentedAtRandom)) : 0;
        return Array.ConvertAll(_groups, groups => groups.Rents(weights, _model.Workers, seconds));
    }
}
