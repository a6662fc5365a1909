namespace Workforce.Search.Design;

/// <summary>The rest from one free day of a <see cref="DaysProgram"/> to the next. Free days go by their index.</summary>
internal sealed class RestBetweenDays(ShiftMenu menu)
{
    private readonly int[] _ranks = new int[menu.EndStep + 2];
    private ShiftProgram[] _days = [];
    private DesignTerms _terms = null!;
    private int _count;

    public void Reset(DesignTerms terms, ShiftProgram[] days, int count) =>
        (_terms, _days, _count) = (terms, days, count);

    /// <summary>Some shift on the free day before this one could leave too little rest.</summary>
    public bool Binds(int i)
    {
        if (i == 0 || i == _count || (_terms.IsSettled[_days[i].Day] && _terms.IsSettled[_days[i - 1].Day]))
        {
            return false;
        }

        int latestEnd = (_days[i - 1].Day * menu.StepsPerDay) + menu.EndStep;
        return _terms.RestedAt[latestEnd] > (_days[i].Day * menu.StepsPerDay) + menu.FirstStep;
    }

    /// <summary>The first start on free day <paramref name="i"/> after an option on the one before.</summary>
    private int EarliestStart(int i, int before) =>
        _terms.RestedAt[(_days[i - 1].Day * menu.StepsPerDay) + menu.EndOf(before)] - (_days[i].Day * menu.StepsPerDay);

    public bool IsKeptBy(int[] options)
    {
        for (int i = 1; i < _count; i++)
        {
            if (
                options[i] != DaysProgram.Off
                && options[i - 1] != DaysProgram.Off
                && Binds(i)
                && menu.StartOf[options[i]] < EarliestStart(i, options[i - 1])
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Numbers the earliest starts that the day before can leave, as far as this day's shifts tell them apart. A shift
    /// may follow those up to its rank, and a day off all.
    /// </summary>
    public void RankStarts(int i, DayLayer earlier, DayLayer layer)
    {
        if (!Binds(i))
        {
            return;
        }

        const int Start = 1,
            Threshold = 2;
        Span<DayArc> before = earlier.ArcSpan,
            arcs = layer.ArcSpan;
        Array.Clear(_ranks);
        foreach (ref DayArc arc in before)
        {
            arc.Leaves =
                arc.Option == DaysProgram.Off ? 0 : Math.Clamp(EarliestStart(i, arc.Option), 0, _ranks.Length - 1);
            _ranks[arc.Leaves] |= Threshold;
        }

        foreach (ref DayArc arc in arcs)
        {
            _ranks[arc.Option == DaysProgram.Off ? 0 : menu.StartOf[arc.Option]] |=
                arc.Option == DaysProgram.Off ? 0 : Start;
        }

        int rank = 0;
        bool hasStart = false;
        foreach (ref int step in _ranks.AsSpan())
        {
            if ((step & Threshold) != 0 && hasStart)
            {
                (rank, hasStart) = (rank + 1, false);
            }

            (hasStart, step) = (hasStart || (step & Start) != 0, rank);
        }

        layer.Ranks = rank + 1;
        foreach (ref DayArc arc in before)
        {
            arc.Leaves = _ranks[arc.Leaves];
        }

        foreach (ref DayArc arc in arcs)
        {
            arc.Follows = arc.Option == DaysProgram.Off ? rank : _ranks[menu.StartOf[arc.Option]];
        }
    }
}
