using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Workforce.Core.Model;
using Workforce.Search.Schedules;

namespace Workforce.Search.Design;

/// <summary>What a worker's options cost on one day before demand: pay, wishes and changes. Infinite where barred.</summary>
/// <param name="OpenLayouts">By layout, whether it has an option that is not barred.</param>
internal sealed record DayPrices(float[] Options, bool[] OpenLayouts)
{
    /// <summary>The largest size of a finite price.</summary>
    public float Largest { get; set; }
}

/// <summary>
/// What designing shifts adds to a <see cref="ScheduleModel"/>: the tasks within them, the hours and rest that its
/// graph leaves out, and the published stretches. What is done in a shift is held as a task for each step of it.
/// </summary>
internal sealed class DesignTerms
{
    /// <summary>A step of a shift without a task.</summary>
    public const short Break = -1;

    private readonly ShiftMenu _menu;

    public DesignTerms(
        Problem problem,
        ScheduleModel model,
        int worker,
        ShiftMenu menu,
        CoverLines lines,
        RealClock clock,
        ConcurrentDictionary<int, DayPrices> shared
    )
    {
        (Model, _menu) = (model, menu);
        (Worker person, Published published, int season) = (problem.Workers[worker], problem.Published, model.Season);
        Tasks = [.. Enumerable.Range(0, problem.Design!.Activities).Where(task => person.Activities[task])];
        Lines = lines.Of(season, worker);
        AllLines = [.. Tasks.SelectMany(task => Lines.Adds[task].Concat(Lines.Takes[task])).Distinct()];
        Hours = [.. model.HourLimits.SelectMany(HourBound.AllOf)];
        RestSeconds = (int)Math.Min(Problem.Seconds(person.Rules.MinRestHours ?? 0), int.MaxValue / 2);
        RestedAt = clock.RestedAt(RestSeconds);
        ChangePrice = problem.Seasons[season].Weight * published.ChangeCost;
        for (int day = -published.PastDays; day < 0; day++)
        {
            int past = published.Settled(season, worker, day) + 1;
            PastEnd = past == 0 ? PastEnd : model.Time.Span(day, past).End;
        }

        int days = model.Time.Days;
        (Frozen, IsSettled, PublishedChoice) = (new Stretches?[days], new bool[days], new int[days]);
        (PublishedSteps, Prices, Fixed) = (new short[]?[days], new DayPrices[days], new ushort[days]);
        List<int> open = [];
        for (int day = 0; day < days; day++)
        {
            int settled = published.Settled(season, worker, day) + 1,
                before = published.CoveredDays.Contains(day) ? published.Duty(season, worker, day) + 1 : 0;
            IsSettled[day] = settled != 0;
            Frozen[day] = settled != 0 ? published.SettledStretches(season, worker, day) : null;
            Fixed[day] = (ushort)(Frozen[day] is null ? 0 : settled);
            if (before != 0 && Frozen[day] is null && problem.Tasks[before - 1].Shape!.IsOffered)
            {
                PublishedChoice[day] = before;
                PublishedSteps[day] = LegalSteps(published.StretchesOf(season, worker, day), menu.OptionOf[before]);
            }

            Prices[day] = PricesOn(day, shared);
            if (Frozen[day] is null && Prices[day].OpenLayouts.Contains(true))
            {
                open.Add(day);
            }
        }

        OpenDays = [.. open];
    }

    public ScheduleModel Model { get; }

    /// <summary>Those that the worker can do.</summary>
    public int[] Tasks { get; }

    public WorkerLines Lines { get; }

    /// <summary>Those of all <see cref="Tasks"/>.</summary>
    public int[] AllLines { get; }

    public HourBound[] Hours { get; }

    /// <summary>Some rule other than the rest between shifts is outside the graph, where the programs do not see it.</summary>
    public bool HasUnseenRules => Model.Graph.Uncompiled.Rules.Length > 1;

    public int RestSeconds { get; }

    /// <inheritdoc cref="RealClock.RestedAt"/>
    public int[] RestedAt { get; }

    /// <summary>When the last shift before the calendar ended, or 0.</summary>
    public int PastEnd { get; }

    /// <summary>By day.</summary>
    public DayPrices[] Prices { get; }

    /// <summary>The days on which there is something to design.</summary>
    public int[] OpenDays { get; }

    /// <summary>By day, the stretches that stay as published. The search leaves such a shift's steps without tasks.</summary>
    public Stretches?[] Frozen { get; }

    /// <summary>The schedule of the frozen shifts alone.</summary>
    public ushort[] Fixed { get; }

    /// <summary>By day, whether it is frozen with a duty. Too little rest between two such days is excused.</summary>
    public bool[] IsSettled { get; }

    /// <summary>By day, the published shift if it is open to change, or else 0.</summary>
    public int[] PublishedChoice { get; }

    /// <summary>By day, what is done in <see cref="PublishedChoice"/>, where that is still legal.</summary>
    public short[]?[] PublishedSteps { get; }

    public double ChangePrice { get; }

    public bool IsAsPublished(int day, int choice, ReadOnlySpan<short> steps) =>
        choice == PublishedChoice[day] && PublishedSteps[day] is { } before && steps.StartsWith(before);

    /// <summary>What a shift costs for keeping the published times but not what is done within them.</summary>
    public double ChangeWithin(int day, int choice, ReadOnlySpan<short> steps) =>
        choice == 0 || choice != PublishedChoice[day] || IsAsPublished(day, choice, steps) ? 0 : ChangePrice;

    /// <summary>The task in each step of an option. Null unless the stretches keep all its rules, on tasks that the worker can do.</summary>
    public short[]? LegalSteps(Stretches? stretches, int option)
    {
        (int start, int grid) = (_menu.StartOf[option], _menu.GridMinutes);
        ShiftLayout layout = _menu.Layouts[_menu.LengthOf[option].Layout];
        if (stretches is null || stretches.Start != start * grid || stretches.End != _menu.EndOf(option) * grid)
        {
            return null;
        }

        short[] steps = new short[_menu.LengthOf[option].Steps];
        Array.Fill(steps, Break);
        (int breaks, int done) = (0, 0);
        foreach (Stretch stretch in stretches)
        {
            (int from, int to) = ((stretch.Start / grid) - start, (stretch.End / grid) - start);
            bool follows = from == done || IsBreak(layout.Breaks.ElementAtOrDefault(breaks++), done, from),
                fits = stretch.Start % grid == 0 && stretch.End % grid == 0 && to - from >= layout.LeastStretch;
            if (!follows || !fits || !Tasks.Contains(stretch.Task))
            {
                return null;
            }

            steps.AsSpan(from..to).Fill((short)stretch.Task);
            done = to;
        }

        return breaks == layout.Breaks.Length ? steps : null;
    }

    private static bool IsBreak(GridBreak? due, int from, int to) =>
        due is not null && to - from == due.Length && from >= due.Earliest && from <= due.Latest;

    // Most days of most workers are alike, and one copy of their prices stays in the cache.
    private DayPrices PricesOn(int day, ConcurrentDictionary<int, DayPrices> shared)
    {
        var prices = new DayPrices(new float[_menu.Options], new bool[_menu.Layouts.Length]);
        for (int option = 0; option < _menu.Options; option++)
        {
            int choice = _menu.ChoiceOf[option];
            bool isOpen = choice != 0 && Tasks.Length > 0 && Model.Allowed[day].Has(choice);
            prices.Options[option] = isOpen
                ? (float)Model.Prices[(day * Model.Time.Choices) + choice]
                : float.PositiveInfinity;
            prices.Largest = Math.Max(prices.Largest, isOpen ? Math.Abs(prices.Options[option]) : 0);
            prices.OpenLayouts[_menu.LengthOf[option].Layout] |= isOpen;
        }

        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(prices.Options.AsSpan()));
        DayPrices known = shared.GetOrAdd(hash.ToHashCode(), prices);
        return known.Options.AsSpan().SequenceEqual(prices.Options) ? known : prices;
    }
}
