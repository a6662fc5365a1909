using Workforce.Core.Queueing;

namespace Workforce.Core.Model;

/// <summary>
/// One step of recourse. It covers the shortage between the step before and <paramref name="UpTo"/>, which is
/// infinite for the last step. Costs do not fall from step to step, so the total is convex.
/// </summary>
internal sealed record ShortageStep(string Name, double UpTo, double Cost);

/// <summary>The arrivals of one interval in each scenario, and the queue that they join.</summary>
internal sealed record QueueDemand(QueueModel Model, Series Arrivals);

/// <summary>
/// Demand for duties in some <see cref="Cells"/> of one season:
/// missing = amount - attendance × (rostered + <see cref="AlreadyWorked"/>).
/// </summary>
/// <param name="Tasks">What it is called after.</param>
/// <param name="Slots">Where it is shown.</param>
internal sealed record Window(int Season, ImmutableArray<int> Tasks, ImmutableArray<int> Slots, Series Amount)
{
    /// <summary>The duties that count, slot by slot. The default is each of the tasks in each of the slots.</summary>
    public ImmutableArray<DutyCell> Cells { get; init; } = DutyCell.Product(Slots, Tasks);

    /// <summary>The duties before the calendar that count, as <see cref="AlreadyWorked"/>.</summary>
    public ImmutableArray<DutyCell> PastCells { get; init; } = [];

    /// <summary>
    /// For demand by the clock: the interval that its cells span. <see cref="Slots"/> are then those of the day that the entry names.
    /// </summary>
    public ClockSpan? Interval { get; init; }

    /// <summary>
    /// With designed shifts: it has no cells, its <see cref="Interval"/> is one step of the grid, and it counts the
    /// stretches on its <see cref="Tasks"/> that span that.
    /// </summary>
    public bool CountsStretches { get; init; }

    /// <summary>Where <see cref="Amount"/> is the people that a queue needs.</summary>
    public QueueDemand? Queue { get; init; }

    /// <summary>Only holders of this skill count.</summary>
    public string? Skill { get; init; }

    /// <summary>
    /// For a window that stands for several exclusive posts together: their skills, any of which makes a worker count.
    /// <see cref="Skill"/> then names them all.
    /// </summary>
    public ImmutableArray<string> AnyOfSkills { get; init; } = [];

    /// <summary>It only says that posts which other windows ask for need different people, and is no further need.</summary>
    public bool IsJoint { get; init; }

    public Series Attendance { get; init; } = 1;

    /// <summary>The published duties in <see cref="PastCells"/>.</summary>
    public int AlreadyWorked { get; init; }

    /// <summary>Empty for hard demand, which must be met in every scenario.</summary>
    public ImmutableArray<ShortageStep> Shortage { get; init; } = [];

    public double SurplusCost { get; init; }

    /// <summary>The count, <see cref="AlreadyWorked"/> included, above which <see cref="ExcessCost"/> is paid.</summary>
    public int ExcessAbove { get; init; }

    /// <summary>Times the square of the excess, in every scenario alike.</summary>
    public double ExcessCost { get; init; }

    /// <summary>
    /// For hard demand that frozen days cannot meet: the rostered count that is enforced in its place.
    /// What is still missing is reported, and does not make the roster illegal.
    /// </summary>
    public int? ExcusedFrom { get; init; }

    public Source Source { get; init; } = Source.None;

    public bool IsHard => Shortage.IsEmpty;

    /// <summary>It asks for people at one time, and not for duties over a longer one.</summary>
    public bool CountsHeads => Interval is not null || Slots.Length == 1;

    /// <summary>The most duties that one worker can add: one in each slot that has a cell.</summary>
    public int MostPerWorker
    {
        get
        {
            int slots = CountsStretches ? 1 : 0;
            for (int at = 0; at < Cells.Length; at++)
            {
                slots += at == 0 || Cells[at].Slot != Cells[at - 1].Slot ? 1 : 0;
            }

            return slots;
        }
    }

    public bool Holds(int slot, int task) => Cells.Contains(new DutyCell(slot, task));

    /// <summary>Whether a stretch of a shift that starts on this day counts.</summary>
    public bool Holds(int day, Stretch stretch) =>
        CountsStretches && stretch.On(day).Contains(Interval!.Value) && Tasks.Contains(stretch.Task);

    public bool Counts(Worker worker) =>
        Skill is null || worker.Skills.Contains(Skill) || (IsJoint && AnyOfSkills.Any(worker.Skills.Contains));
}
