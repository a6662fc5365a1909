using Workforce.Search.Automata;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Pricing;

/// <summary>
/// The forward pass of the pricing problem: a labelling algorithm with dominance, as the Boost Graph Library's manual
/// describes it for <c>r_c_shortest_paths</c>. A label is a partial schedule that keeps every rule. Labels are extended
/// slot by slot, guided by the cost to go. The pass is exact unless more labels survive than the beam holds; the best
/// one dropped then still bounds what was missed.
/// </summary>
internal sealed class Labelling(Timeline time)
{
    // A candidate's sort key holds its rounded estimate, then the distinct tasks that it lacks, then its index.
    private const int IndexBits = 22;
    private const int LackingBits = 7;
    private const long HighestRank = 1L << 32;

    private const double CostTolerance = 1e-12;

    private readonly int[] _periodsToCome = new int[time.Slots];
    private readonly double[] _charges = new double[time.Choices];
    private int[] _usesToCome = [];
    private Label[] _labels = new Label[1024];
    private Label[] _candidates = new Label[1024];
    private long[] _order = new long[1024];
    private int[] _buckets = [];

    /// <summary>By label, the tasks done, as long as it lacks any.</summary>
    private ChoiceSet[] _done = [ChoiceSet.Empty];

    /// <summary>
    /// For each label of the present and the next slot: its totals, then the states of uncompiled rules.
    /// </summary>
    private int[] _states = [],
        _nextStates = [];

    private ScheduleSpace _space = null!;
    private TableShape _shape = null!;
    private int _resourceCount,
        _width;

    public long Extensions { get; private set; }

    /// <summary>
    /// Seeks a legal schedule that costs less than <paramref name="cutoff"/>. Returns its cost, or infinity, and the
    /// least that any schedule left unexplored below the cutoff can cost.
    /// </summary>
    public (double Cost, double Unexplored) Run(
        ScheduleSpace space,
        TableShape shape,
        CostToGo toGo,
        SchedulePrices prices,
        Multipliers multipliers,
        int beam,
        double cutoff,
        Span<ushort> schedule
    )
    {
        _shape = shape;
        beam = Math.Min(beam, (1 << IndexBits) / time.Choices);
        Prepare(space, beam);
        _labels[0] = new Label { Lacking = space.Model.LeastDistinct };
        double unexplored = double.PositiveInfinity;
        int first = 0,
            end = 1;
        for (int slot = 0; slot < time.Slots && first < end; slot++)
        {
            int count = Extend(slot, first, end, toGo, prices, multipliers, cutoff);
            (first, end) = (end, Select(slot, first, end, count, beam, toGo.Rounding, ref unexplored));
            (_states, _nextStates) = (_nextStates, _states);
        }

        if (first == end)
        {
            return (double.PositiveInfinity, unexplored);
        }

        int best = first;
        for (int label = first; label < end; label++)
        {
            best = _labels[label].Cost < _labels[best].Cost ? label : best;
        }

        for (int slot = time.Slots - 1, label = best; slot >= 0; slot--, label = _labels[label].Parent)
        {
            schedule[slot] = _labels[label].Choice;
        }

        return (_labels[best].Cost, unexplored);
    }

    /// <summary>Only labels with the same node and hours can dominate one another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(in Label label) =>
        (int)((((ulong)label.Node * 0x9E3779B97F4A7C15) + ((ulong)label.HoursKey * 0xC2B2AE3D27D4EB4F)) >> 40);

    private static void Reserve<T>(ref T[] array, int size)
    {
        if (array.Length < size)
        {
            Array.Resize(ref array, 2 * size);
        }
    }

    private void Prepare(ScheduleSpace space, int beam)
    {
        (_space, _resourceCount) = (space, space.Model.Resources.Count);
        _width = _resourceCount + space.Model.Graph.Uncompiled.Width;
        Reserve(ref _states, (beam + 1) * _width);
        Reserve(ref _nextStates, (beam + 1) * _width);
        Reserve(ref _usesToCome, time.Slots * _resourceCount);
        Reserve(ref _buckets, 4 * beam);
        _states.AsSpan(0, _resourceCount).Clear();
        space.Model.Graph.Uncompiled.Start.CopyTo(_states.AsSpan(_resourceCount));

        for (int slot = time.Slots - 1; slot >= 0; slot--)
        {
            Span<int> toCome = _usesToCome.AsSpan(slot * _resourceCount, _resourceCount);
            _periodsToCome[slot] =
                slot == time.Slots - 1
                    ? 0
                    : _periodsToCome[slot + 1] + (space.Allowed[slot + 1].Duties.IsEmpty ? 0 : 1);
            for (int resource = Resources.Weekends + 1; resource < toCome.Length; resource++)
            {
                toCome[resource] = time.EndsAccount(slot)
                    ? 0
                    : _usesToCome[((slot + 1) * _resourceCount) + resource]
                        + (space.Allowed[slot + 1].Overlaps(space.Model.Resources.ChoicesOf(resource)) ? 1 : 0);
            }

            (toCome[Resources.Hours], toCome[Resources.Weekends]) = (
                space.ToCome[slot].Hours.Most,
                space.ToCome[slot].Weekends.Most
            );
        }
    }

    /// <summary>
    /// Lists every extension of the present labels that keeps the totals in reach and may beat the cutoff.
    /// </summary>
    private int Extend(
        int slot,
        int first,
        int end,
        CostToGo toGo,
        SchedulePrices prices,
        Multipliers multipliers,
        double cutoff
    )
    {
        ScheduleModel model = _space.Model;
        Resources resources = model.Resources;
        int account = time.AccountOf[slot],
            resourceCount = _resourceCount,
            count = 0;
        ReadOnlySpan<int> most = resources.Most.AsSpan(account * resourceCount, resourceCount),
            toCome = _usesToCome.AsSpan(slot * resourceCount, resourceCount);
        ReadOnlySpan<double> multiplier = multipliers.Values.AsSpan(account * resourceCount, resourceCount);
        Interval hoursToCome = _space.ToCome[slot].Hours;
        int leastHours = resources.Least[account * resourceCount],
            mostHours = most[Resources.Hours],
            periodsToCome = _periodsToCome[slot];
        double laterConstant = multipliers.LagrangianConstant(_shape, account + 1),
            weekendPrice = prices.Weekends[account];
        bool pricedHours = multipliers.IsPriced(_shape, (account * resourceCount) + Resources.Hours),
            pricedWeekends = multipliers.IsPriced(_shape, (account * resourceCount) + Resources.Weekends);
        double[]? dayPrices = model.DayPrices?[time.DayOf(slot)];
        ReadOnlySpan<double> cells = prices.Cells.AsSpan(slot * time.Choices, time.Choices);
        ReadOnlySpan<int> uses = resources.Consumption.AsSpan(
            time.PeriodOf[slot] * time.Choices * resourceCount,
            time.Choices * resourceCount
        );
        Span<double> charges = _charges;
        ChoiceSet allowed = _space.Allowed[slot];
        int extensions = (end - first) * allowed.Count;
        bool isCharged = true;
        Reserve(ref _candidates, extensions);
        for (int parent = first; parent < end; parent++)
        {
            // The cost to go charges multipliers on the rest of the schedule: give back the most that can come to.
            Label label = _labels[parent];
            ReadOnlySpan<int> totals = _states.AsSpan((parent - first) * _width, resourceCount);
            bool opens = model.Graph.OpensWeekend[label.Node];
            ChoiceSet choices = allowed;
            double constant = laterConstant;
            if (isCharged)
            {
                charges.Clear();
                isCharged = false;
            }

            for (int resource = Resources.Weekends; resource < totals.Length; resource++)
            {
                int left = most[resource] - totals[resource];
                ChoiceSet users =
                    resource == Resources.Weekends
                        ? (opens ? allowed.Duties : ChoiceSet.Empty)
                        : resources.ChoicesOf(resource);
                choices = left > 0 ? choices : choices.Except(users);
                if (resource == Resources.Weekends && pricedWeekends)
                {
                    continue;
                }

                constant += multiplier[resource] * Math.Min(left, toCome[resource]);
                if (multiplier[resource] > 0 && left <= toCome[resource])
                {
                    isCharged = true;
                    foreach (int choice in choices & users)
                    {
                        charges[choice] += multiplier[resource];
                    }
                }
            }

            foreach (int choice in choices)
            {
                int node = model.Graph.Next(label.Node, choice),
                    hours = totals[Resources.Hours] + uses[choice * resourceCount];
                if (
                    node == RuleGraph.Blocked
                    || hours + hoursToCome.Most < leastHours
                    || hours + hoursToCome.Least > mostHours
                )
                {
                    continue;
                }

                int weekend = opens && choice != 0 ? 1 : 0;
                double cost =
                    label.Cost
                    + cells[choice]
                    + model.Graph.CostOf(label.Node, choice)
                    + (weekend * weekendPrice)
                    + model.DayPrice(dayPrices, label.Node, choice);
                double estimate =
                    cost
                    + toGo.After(slot, node, hours, totals[Resources.Weekends] + weekend)
                    - constant
                    + charges[choice];
                if (pricedHours)
                {
                    estimate += LeastUncharged(slot, Resources.Hours, hours, multiplier);
                }
                else
                {
                    int charged =
                        multiplier[Resources.Hours] > 0
                            ? Math.Min(mostHours - hours, hoursToCome.Most)
                            : Math.Max(0, leastHours - hours);
                    estimate -= multiplier[Resources.Hours] * charged;
                }

                if (pricedWeekends)
                {
                    estimate += LeastUncharged(
                        slot,
                        Resources.Weekends,
                        totals[Resources.Weekends] + weekend,
                        multiplier
                    );
                }

                int lacking =
                    label.Lacking > 0 && choice != 0 && !_done[parent].Has(choice) ? label.Lacking - 1 : label.Lacking;
                if (estimate < cutoff && lacking <= periodsToCome)
                {
                    _candidates[count++] = new Label
                    {
                        Cost = cost,
                        Estimate = estimate,
                        Lacking = lacking,
                        Node = node,
                        Parent = parent,
                        Choice = (ushort)choice,
                    };
                }
            }
        }

        Extensions += extensions;
        return count;
    }

    /// <summary>The least that a priced total can come to cost, less what its multiplier charges for the rest.</summary>
    private double LeastUncharged(int slot, int resource, int total, ReadOnlySpan<double> multipliers)
    {
        Resources resources = _space.Model.Resources;
        int at = (time.AccountOf[slot] * _resourceCount) + resource,
            most = Math.Min(resources.Most[at], total + _usesToCome[(slot * _resourceCount) + resource]);
        return resources.LeastLagrangian(at, multipliers[resource], Math.Max(total, resources.Least[at]), most)
            + (multipliers[resource] * total);
    }

    /// <summary>
    /// Takes the candidates from the most promising on, skipping dominated ones, until the beam is full.
    /// </summary>
    private int Select(int slot, int first, int end, int count, int beam, double resolution, ref double unexplored)
    {
        Reserve(ref _order, count);
        Reserve(ref _labels, end + beam + 1);
        double least = double.MaxValue,
            perResolution = 1 / resolution;
        foreach (ref Label candidate in _candidates.AsSpan(0, count))
        {
            least = double.MinNative(least, candidate.Estimate);
        }

        // Among equal estimates, those nearer to enough distinct tasks go first.
        for (int i = 0; i < count; i++)
        {
            long rank = (long)double.MinNative((_candidates[i].Estimate - least) * perResolution, HighestRank);
            int lacking = Math.Min(_candidates[i].Lacking, (1 << LackingBits) - 1);
            _order[i] = (((rank << LackingBits) + lacking) << IndexBits) | (long)i;
        }

        Span<int> buckets = _buckets.AsSpan(
            0,
            (int)BitOperations.RoundUpToPowerOf2((uint)(2 * Math.Min(beam, count + 1)))
        );
        buckets.Clear();
        int next = end;
        for (var order = new MinHeap(_order.AsSpan(0, count)); !order.IsEmpty; )
        {
            ref Label label = ref _labels[next];
            label = _candidates[order.Pop() & ((1 << IndexBits) - 1)];
            Span<int> state = _nextStates.AsSpan((next - end) * _width, _width);
            if (!Advance(slot, ref label, _states.AsSpan((label.Parent - first) * _width, _width), state))
            {
                continue;
            }

            if (label.Lacking > 0)
            {
                Reserve(ref _done, next + 1);
                _done[next] = _done[label.Parent].With(label.Choice).Duties;
            }

            ref int bucket = ref buckets[Hash(label) & (buckets.Length - 1)];
            if (IsDominated(label, next, state, bucket, end))
            {
                continue;
            }

            if (next - end == beam)
            {
                unexplored = Math.Min(unexplored, label.Estimate - resolution);
                break;
            }

            (label.SameBucket, bucket) = (bucket, next++);
        }

        return next;
    }

    /// <summary>
    /// Writes a new label's state, and adds the costs that depend on it. Totals that can no longer reach a limit or a
    /// price are raised to one value, so that more labels meet.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Advance(int slot, ref Label label, ReadOnlySpan<int> before, Span<int> state)
    {
        Resources resources = _space.Model.Resources;
        int at = time.AccountOf[slot] * _resourceCount;
        before.CopyTo(state);
        state[Resources.Weekends] +=
            label.Choice != 0 && _space.Model.Graph.OpensWeekend[_labels[label.Parent].Node] ? 1 : 0;
        ReadOnlySpan<int> use = resources.Consumption.AsSpan(
            ((time.PeriodOf[slot] * time.Choices) + label.Choice) * _resourceCount,
            _resourceCount
        );
        for (int resource = Resources.Weekends; resource < use.Length; resource++)
        {
            state[resource] = Math.Max(
                state[resource] + use[resource],
                resources.FreeMost[at + resource] - _usesToCome[(slot * _resourceCount) + resource]
            );
        }

        int hours = state[Resources.Hours] += use[Resources.Hours];
        Interval toCome = _space.ToCome[slot].Hours;
        label.HoursKey =
            hours + toCome.Least >= resources.FreeLeast[at] && hours + toCome.Most <= resources.FreeMost[at]
                ? -1
                : hours;
        if (time.EndsAccount(slot))
        {
            label.Cost +=
                resources.CostOf(at + Resources.Hours, hours)
                + resources.CostOf(at + Resources.Weekends, state[Resources.Weekends]);
            label.HoursKey = -1;
            state[.._resourceCount].Clear();
        }

        if (_width > _resourceCount)
        {
            label.Cost += _space.Model.Graph.Uncompiled.Step(slot, label.Choice, state[_resourceCount..]);
        }

        return label.Cost != LocalRule.Forbidden;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDominated(in Label label, int index, ReadOnlySpan<int> state, int rival, int firstRival)
    {
        for (; rival != 0; rival = _labels[rival].SameBucket)
        {
            ref Label other = ref _labels[rival];
            if (
                other.Node != label.Node
                || other.HoursKey != label.HoursKey
                || other.Cost > label.Cost + CostTolerance
                || (other.Lacking > 0 && (label.Lacking < other.Lacking || !_done[index].IsSubsetOf(_done[rival])))
            )
            {
                continue;
            }

            ReadOnlySpan<int> otherState = _nextStates.AsSpan((rival - firstRival) * _width, _width);
            int resource = Resources.Weekends;
            while (resource < _resourceCount && otherState[resource] <= state[resource])
            {
                resource++;
            }

            if (
                resource == _resourceCount
                && _space.Model.Graph.Uncompiled.Dominates(otherState[resource..], state[resource..])
            )
            {
                return true;
            }
        }

        return false;
    }

    private struct Label
    {
        public double Cost;

        /// <summary>A lower bound on any whole schedule that starts this way.</summary>
        public double Estimate;

        /// <summary>How many more distinct tasks it needs.</summary>
        public int Lacking;
        public int Node;
        public int Parent;

        /// <summary>The hours so far, or -1 where no limit on them can bind any more.</summary>
        public int HoursKey;
        public int SameBucket;
        public ushort Choice;
    }
}
