namespace Workforce.Core;

/// <summary>One worker doing one task in one period. All are indexes into the problem's lists, and days count from 0.</summary>
public readonly record struct Duty(int Season, int Worker, int Day, int Period, int Task)
{
    /// <summary>Where the duty is a designed shift: what is done in it. Otherwise null.</summary>
    public Stretches? Stretches { get; init; }
}

/// <summary>For each season, worker and slot of a problem, one task or nothing.</summary>
public sealed class Roster
{
    public const int Idle = -1;

    private readonly short[] _cells;
    private readonly int _workers;
    private readonly Calendar _calendar;

    /// <summary>Takes over <paramref name="cells"/>, laid out as [(season × workers + worker) × slots + slot].</summary>
    internal Roster(Problem problem, short[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, CellCount(problem));
        _cells = cells;
        _workers = problem.Workers.Length;
        _calendar = problem.Calendar;
    }

    /// <summary>Ordered by season, worker, day and period.</summary>
    public IEnumerable<Duty> Duties
    {
        get
        {
            for (int cell = 0; cell < _cells.Length; cell++)
            {
                if (_cells[cell] != Idle)
                {
                    (int row, int slot) = Math.DivRem(cell, _calendar.Slots);
                    yield return new Duty(
                        row / _workers,
                        row % _workers,
                        _calendar.DayOf(slot),
                        _calendar.PeriodOf(slot),
                        _cells[cell]
                    )
                    {
                        Stretches = Stretches?[cell],
                    };
                }
            }
        }
    }

    /// <summary>What the user should know about how the roster's file was read.</summary>
    public ImmutableArray<string> Notes { get; internal set; } = [];

    /// <summary>For a roster that was read from a grid: the days that the grid has a place for. Otherwise null.</summary>
    internal ImmutableHashSet<int>? GridDays { get; set; }

    internal ReadOnlySpan<short> Cells => _cells;

    /// <summary>With designed shifts, what is done in each duty, laid out as the cells are.</summary>
    internal Stretches?[]? Stretches { get; init; }

    /// <summary>A task's index, or <see cref="Idle"/>.</summary>
    public int this[int season, int worker, int slot] => Row(season, worker)[slot];

    /// <summary>The roster with these duties and no others.</summary>
    /// <exception cref="ArgumentException">
    /// A duty lies outside the problem, two share a worker and period, or a designed shift lacks its stretches.
    /// </exception>
    public static Roster Of(Problem problem, IEnumerable<Duty> duties)
    {
        Calendar calendar = problem.Calendar;
        var cells = new short[CellCount(problem)];
        Array.Fill(cells, (short)Idle);
        Stretches?[]? stretches = problem.Design is null ? null : new Stretches?[cells.Length];
        foreach (Duty duty in duties)
        {
            if (!problem.Holds(duty))
            {
                throw new ArgumentException($"{duty} lies outside the problem.", nameof(duties));
            }

            int at =
                (((duty.Season * problem.Workers.Length) + duty.Worker) * calendar.Slots)
                + calendar.SlotOf(duty.Day, duty.Period);
            stretches?[at] = DesignOf(problem, duty)
                ?? throw new ArgumentException(
                    $"{duty} is no designed shift with stretches on the problem's tasks.",
                    nameof(duties)
                );
            ref short cell = ref cells[at];
            cell =
                cell == Idle
                    ? (short)duty.Task
                    : throw new ArgumentException($"{duty} is a second task in one period.", nameof(duties));
        }

        return new Roster(problem, cells) { Stretches = stretches };
    }

    internal ReadOnlySpan<short> Row(int season, int worker) =>
        _cells.AsSpan(((season * _workers) + worker) * _calendar.Slots, _calendar.Slots);

    /// <summary>Null for a day off, and where shifts are not designed.</summary>
    internal Stretches? StretchesOf(int season, int worker, int slot) =>
        Stretches?[(((season * _workers) + worker) * _calendar.Slots) + slot];

    private static Stretches? DesignOf(Problem problem, Duty duty) =>
        problem.Tasks[duty.Task].Shape is not null
        && duty.Stretches?.All(stretch => (uint)stretch.Task < problem.Design!.Activities) == true
            ? duty.Stretches
            : null;

    private static int CellCount(Problem problem) =>
        problem.Seasons.Length * problem.Workers.Length * problem.Calendar.Slots;
}
