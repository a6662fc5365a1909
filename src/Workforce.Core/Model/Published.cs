namespace Workforce.Core.Model;

/// <summary>
/// What was published before this plan, from <see cref="PastDays"/> before the calendar to its end.
/// Arrays run over [season][worker][slot + past slots] and hold a task or <see cref="Roster.Idle"/>.
/// </summary>
internal sealed record Published
{
    public static Published Nothing { get; } = new();

    /// <summary>How many days before the calendar are known. A run that reaches back to the first of them is exempt.</summary>
    public int PastDays { get; init; }

    /// <summary><see cref="PastDays"/> × periods.</summary>
    public int PastSlots { get; init; }

    /// <summary>The calendar's days that the previous roster covers. A difference on them costs <see cref="ChangeCost"/>.</summary>
    public ImmutableHashSet<int> CoveredDays { get; init; } = [];

    /// <summary>The covered days that stay as published.</summary>
    public ImmutableHashSet<int> FrozenDays { get; init; } = [];

    public double ChangeCost { get; init; }

    /// <summary>The duties as published.</summary>
    public short[][][]? Duties { private get; init; }

    /// <summary>
    /// Past and frozen days as they stand: the published duties less absences, overridden by pins. Idle on other days.
    /// Every legal roster holds these duties, and a breach among them alone is excused.
    /// </summary>
    public short[][][]? SettledDuties { private get; init; }

    /// <summary>Published duties lost to unavailability, past ones too. They count for shortest runs and minHours only.</summary>
    public short[][][]? LostDuties { private get; init; }

    /// <summary>With designed shifts, what is done in each of <see cref="Duties"/>.</summary>
    public Stretches?[][][]? Stretches { private get; init; }

    /// <summary>Duties lost on frozen days. A worker who is idle, unpinned and able may take one up.</summary>
    public ImmutableHashSet<(int Season, int Slot, int Task)> Vacancies { get; init; } = [];

    public bool Exists => Duties is not null;

    public bool IsSettled(int day) => day < 0 || FrozenDays.Contains(day);

    public int Duty(int season, int worker, int slot) => Duties?[season][worker][slot + PastSlots] ?? Roster.Idle;

    /// <summary>What is done in the published duty. A settled duty that is the published one keeps it.</summary>
    public Stretches? StretchesOf(int season, int worker, int slot) => Stretches?[season][worker][slot + PastSlots];

    /// <summary>What stays as it is in a past or frozen duty. Null where a pin has put another duty in its place.</summary>
    public Stretches? SettledStretches(int season, int worker, int slot) =>
        Settled(season, worker, slot) == Duty(season, worker, slot) ? StretchesOf(season, worker, slot) : null;

    public int Settled(int season, int worker, int slot) =>
        SettledDuties?[season][worker][slot + PastSlots] ?? Roster.Idle;

    public int Lost(int season, int worker, int slot) => LostDuties?[season][worker][slot + PastSlots] ?? Roster.Idle;

    /// <summary>As if nobody had worked before the calendar.</summary>
    public Published WithIdlePast() =>
        this with
        {
            SettledDuties =
            [
                .. SettledDuties!.Select(season =>
                    Array.ConvertAll(season, row =>
                        row.Select((task, at) => at < PastSlots ? (short)Roster.Idle : task).ToArray()
                    )
                ),
            ],
        };

    /// <summary>For these workers alone, numbered in this order.</summary>
    public Published Of(int[] workers)
    {
        short[][][]? Pick(short[][][]? grid) =>
            grid is null ? null : Array.ConvertAll(grid, season => Array.ConvertAll(workers, worker => season[worker]));
        return this with
        {
            Duties = Pick(Duties),
            SettledDuties = Pick(SettledDuties),
            LostDuties = Pick(LostDuties),
            Stretches = Stretches is null
                ? null
                : Array.ConvertAll(Stretches, season => Array.ConvertAll(workers, worker => season[worker])),
        };
    }
}
