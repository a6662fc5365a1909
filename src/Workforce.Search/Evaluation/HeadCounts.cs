using Workforce.Search.Primitives;
using Workforce.Search.Recourse;

namespace Workforce.Search.Evaluation;

/// <summary>
/// The head count on every counter of the <see cref="RecourseModel"/>, and the price of a pending change to them.
/// </summary>
internal sealed class HeadCounts
{
    private const int MemoBits = 15;

    /// <summary>The slots of a tool share their entries, but each network of reserves has its own.</summary>
    private const int MostMemoBits = 18;

    private readonly RecourseModel _recourse;
    private readonly CostTable[] _tables;
    private readonly int[] _changes;
    private readonly bool[] _isTouched;
    private readonly int[] _touched;
    private readonly int[] _pendingCounts;

    /// <summary>By the first counter of a tool slot or joint cost: its present cost, and its cost after the pending change.</summary>
    private readonly double[] _groupCosts,
        _pendingGroupCosts;

    /// <summary>Head counts hover around few values, so most sums over scenarios have been done before.</summary>
    private readonly (ulong Key, double Cost)[] _memo;
    private readonly int _memoShift;

    /// <summary>By counter, counted from the first joint one.</summary>
    private readonly JointCost[] _joints;

    private readonly RiskTracker? _risk;
    private int _touchedCount;

    public HeadCounts(RecourseModel recourse)
    {
        (_recourse, _tables) = (recourse, recourse.Tables);
        (Counts, _changes, _isTouched, _touched) = (
            new int[recourse.Counters],
            new int[recourse.Counters],
            new bool[recourse.Counters],
            new int[recourse.Counters]
        );
        (_groupCosts, _pendingGroupCosts) = (new double[recourse.Counters], new double[recourse.Counters]);
        _pendingCounts = new int[
            recourse
                .Joints.Select(joint => joint.Width)
                .Concat(recourse.Tools.Select(tool => tool.Shares.Length))
                .Append(1)
                .Max()
        ];
        int networks = recourse.Joints.Count(joint => joint.IsWorthRemembering);
        int memoBits = Math.Min(MostMemoBits, MemoBits + (BitOperations.Log2((uint)networks) / 2));
        _memoShift = 64 - memoBits;
        _joints = [.. recourse.Joints.SelectMany(joint => Enumerable.Repeat(joint.ForThread(), joint.Width))];
        _memo = new (ulong, double)[recourse.Counters > recourse.TabledCounters ? 1 << memoBits : 0];
        _risk = recourse.Risk is { } risk ? new RiskTracker(risk, recourse) : null;
    }

    public int[] Counts { get; }

    /// <summary>By how much hard demands, tools and limits between people are broken.</summary>
    public int Violation { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(ReadOnlySpan<int> counters, int by)
    {
        foreach (int counter in counters)
        {
            _changes[counter] += by;

            // A group is listed once, under its first counter.
            int listed = counter < _tables.Length ? counter : _recourse.Groups[counter].First;
            if (!_isTouched[listed])
            {
                (_isTouched[listed], _touched[_touchedCount++]) = (true, listed);
            }
        }
    }

    /// <summary>What the pending change adds to the cost, with CVaR's threshold held.</summary>
    public double PendingCost()
    {
        double delta = 0;
        _risk?.Begin();
        foreach (int counter in _touched.AsSpan(0, _touchedCount))
        {
            if (counter >= _tables.Length)
            {
                delta += PendingGroupCost(counter);
            }
            else if (_changes[counter] != 0)
            {
                int before = Counts[counter],
                    after = before + _changes[counter];
                delta += _tables[counter][after] - _tables[counter][before];
                _risk?.Change(counter, [before], [after]);
            }
        }

        return _risk is null ? delta : delta + _risk.PendingCost();
    }

    /// <summary>Takes the pending change, which <see cref="PendingCost"/> has priced.</summary>
    public void Commit()
    {
        foreach (int counter in _touched.AsSpan(0, _touchedCount))
        {
            Violation -= ViolationAt(counter);
            for (int use = counter, end = counter + WidthAt(counter); use < end; use++)
            {
                Counts[use] += _changes[use];
            }

            if (counter >= _tables.Length)
            {
                _groupCosts[counter] = _pendingGroupCosts[counter];
            }

            Violation += ViolationAt(counter);
        }

        _risk?.Commit();
        Discard();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Discard()
    {
        foreach (int counter in _touched.AsSpan(0, _touchedCount))
        {
            _isTouched[counter] = false;
            for (int use = counter, end = counter + WidthAt(counter); use < end; use++)
            {
                _changes[use] = 0;
            }
        }

        _touchedCount = 0;
    }

    /// <summary>Takes the pending change, and returns the true recourse computed afresh from the counts.</summary>
    public double Recount()
    {
        for (int counter = 0; counter < Counts.Length; counter++)
        {
            Counts[counter] += _changes[counter];
        }

        Discard();
        double cost = 0;
        Violation = 0;
        for (int counter = 0; counter < Counts.Length; counter += WidthAt(counter))
        {
            if (counter < _tables.Length)
            {
                cost += _tables[counter][Counts[counter]];
            }
            else
            {
                _groupCosts[counter] = GroupCost(counter, Counts.AsSpan(counter, WidthAt(counter)));
                cost += _groupCosts[counter];
            }

            Violation += ViolationAt(counter);
        }

        return cost + (_risk?.Recount(Counts) ?? 0);
    }

    /// <summary>A counter that adds to the <see cref="Violation"/>, which must be above 0.</summary>
    public int DrawViolated(Rng random)
    {
        int counter = 0;
        for (int left = random.Next(Violation); (left -= ViolationAt(counter)) >= 0; )
        {
            counter += WidthAt(counter);
        }

        return counter + random.Next(WidthAt(counter));
    }

    /// <summary>Moves CVaR's threshold to where the cost is true, and returns the change in cost.</summary>
    public double RefreshRisk() => _risk?.Refresh() ?? 0;

    /// <summary>
    /// The expected price of one duty on a counter, for a worker whose present duties are pending removal. Where they
    /// hold several, it is the mean over as many, since the new schedule is likely to hold about as many again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Marginal(int counter)
    {
        if (counter >= _tables.Length)
        {
            return GroupMarginal(counter);
        }

        int own = Math.Max(1, -_changes[counter]),
            others = Counts[counter] + _changes[counter];
        double rise = _tables[counter][others + own] - _tables[counter][others];
        return own == 1 ? rise : rise / own;
    }

    /// <summary>A joint cost at any counts.</summary>
    public double CostOf(JointCost joint, ReadOnlySpan<int> counts)
    {
        if (!joint.IsWorthRemembering)
        {
            return joint.Cost(counts);
        }

        ulong key = Rng.Hash(_recourse.Tools.Length + joint.First, counts);
        ref (ulong Key, double Cost) entry = ref _memo[key >> _memoShift];
        if (entry.Key != key)
        {
            entry = (key, joint.Cost(counts));
        }

        return entry.Cost;
    }

    private double GroupMarginal(int counter)
    {
        int first = _recourse.Groups[counter].First;
        Span<int> counts = PendingCounts(first);
        if (
            first >= _recourse.FirstJointCounter
            && _recourse.JointOf(first).RoughMarginal(counts, counter - first) is { } rough
        )
        {
            return rough;
        }

        double without = GroupCost(first, counts);
        counts[counter - first]++;
        return GroupCost(first, counts) - without;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WidthAt(int counter) => counter < _tables.Length ? 1 : _recourse.Groups[counter].Width;

    private int ViolationAt(int counter)
    {
        if (counter < _tables.Length)
        {
            return _tables[counter].Violation(Counts[counter]);
        }

        bool isHard = counter < _recourse.FirstJointCounter && _recourse.Tools[ToolAt(counter)].IsHard;
        return isHard ? (int)Math.Round(_groupCosts[counter] / _recourse.Penalty) : 0;
    }

    private int ToolAt(int counter) => _recourse.ToolSlots[_recourse.ToolSlotOf[counter]].Tool;

    private Span<int> PendingCounts(int first)
    {
        Span<int> counts = _pendingCounts.AsSpan(0, _recourse.Groups[first].Width);
        for (int place = 0; place < counts.Length; place++)
        {
            counts[place] = Counts[first + place] + _changes[first + place];
        }

        return counts;
    }

    private double PendingGroupCost(int first)
    {
        ReadOnlySpan<int> after = PendingCounts(first),
            before = Counts.AsSpan(first, after.Length);
        if (after.SequenceEqual(before))
        {
            _pendingGroupCosts[first] = _groupCosts[first];
            return 0;
        }

        _risk?.Change(first, before, after);
        return (_pendingGroupCosts[first] = GroupCost(first, after)) - _groupCosts[first];
    }

    private double GroupCost(int first, ReadOnlySpan<int> counts) =>
        first < _recourse.FirstJointCounter
            ? ToolCost(ToolAt(first), counts)
            : CostOf(_joints[first - _recourse.FirstJointCounter], counts);

    private double ToolCost(int index, ReadOnlySpan<int> users)
    {
        ToolModel tool = _recourse.Tools[index];
        if (tool.IsCertain)
        {
            return tool.Price * tool.MostShortfall(users);
        }

        ulong key = Rng.Hash(index, users);
        ref (ulong Key, double Cost) entry = ref _memo[key >> _memoShift];
        if (entry.Key != key)
        {
            entry = (key, tool.Cost(users, _recourse.Weights));
        }

        return entry.Cost;
    }
}
