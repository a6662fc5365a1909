using Workforce.Search.Tables;

namespace Workforce.Search.Schedules;

/// <summary>
/// Where the cost to go after one slot lies: at [Start + (node × weekends + weekend) × Stride + hours - Origin].
/// </summary>
internal struct Layer
{
    public Interval Hours;
    public Interval Weekends;

    /// <summary>More weekends than this cannot end within the limit.</summary>
    public int WeekendLimit;
    public int Origin;
    public int Stride;
    public int Start;

    /// <summary>Counts below the range cannot reach a limit or a price, so they share its first entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int IndexOf(int position, int weekends) =>
        Start
        + (
            ((position * Weekends.Size) + Math.Max(Weekends.Least, Math.Min(weekends, Weekends.Most)) - Weekends.Least)
            * Stride
        )
        - Origin;
}

/// <summary>
/// Decides which totals the dynamic program tracks exactly, and lays out its table. Totals that would make the table
/// too large are priced by multipliers instead.
/// </summary>
internal sealed class TableShape
{
    /// <summary>The vector operations that tracking a total may cost, where multipliers would do.</summary>
    private const long AffordableWork = 300_000;

    /// <summary>As <see cref="AffordableWork"/>, where a total has a price: multipliers find its best value poorly.</summary>
    private const long AffordablePricedWork = 2_000_000;

    /// <summary>Past this many, hours are kept to a corridor around an even pace.</summary>
    private const long MostWork = 1_000_000;

    /// <summary>Each escalation allows 2 to this power times the work.</summary>
    private const int GrowthBits = 3;

    /// <summary>Half the corridor's width, in longest duties. Each escalation adds one.</summary>
    private const int CorridorDuties = 3;

    private const long MostEntries = 64_000_000;

    private readonly ScheduleSpace _space;

    /// <summary>The shape that tracks no total.</summary>
    public TableShape(ScheduleSpace space)
    {
        (_space, Layers) = (space, new Layer[space.Allowed.Length]);
        Fits(long.MaxValue);
    }

    /// <summary>
    /// Each step of <paramref name="escalation"/> allows a larger table, for schedules that are hard to make legal.
    /// </summary>
    public TableShape(ScheduleSpace space, int escalation)
    {
        _space = space;
        Layers = new Layer[space.Allowed.Length];
        Resources resources = space.Model.Resources;
        long affordable =
            (resources.PricedBounds.Length > 0 ? AffordablePricedWork : AffordableWork) << (GrowthBits * escalation);
        (bool least, bool most, bool weekends) = Binding(resources.FreeLeast, resources.FreeMost);
        (TracksHours, HoursAreOneSided) = (least || most, least != most);
        if (
            !Fits(least && most ? Math.Max(affordable, MostWork << (GrowthBits * escalation)) : affordable)
            && TracksHours
        )
        {
            // A narrow range of legal hours is hard to hit by prices alone.
            IsRestricted = Binding(resources.Least, resources.Most) is (Least: true, Most: true, _);
            Corridor = IsRestricted ? (CorridorDuties + escalation) * resources.LongestDuty : Corridor;
            TracksHours = IsRestricted &= Fits(long.MaxValue);
        }

        TracksWeekends = weekends && !IsRestricted;
        TracksWeekends &= Fits(affordable);
        TracksAllButWeekends =
            TracksHours == (least || most) && !IsRestricted && resources.ChoicesOf(Resources.Weekends + 1).IsEmpty;
        Fits(long.MaxValue);
    }

    public Layer[] Layers { get; }

    public bool TracksHours { get; }

    public bool TracksWeekends { get; }

    /// <summary>Only one of the limits on hours can bind.</summary>
    public bool HoursAreOneSided { get; }

    /// <summary>No other total is left to multipliers. One on weekends alone is soon found.</summary>
    public bool TracksAllButWeekends { get; }

    /// <summary>Some legal schedules are left out, so the table gives no bound.</summary>
    public bool IsRestricted { get; }

    public int Entries { get; private set; }

    /// <summary>About how many vector operations filling the table takes.</summary>
    public long Work { get; private set; }

    private int Corridor { get; } = Resources.Unlimited / 2;

    public bool Tracks(int resource) =>
        resource == Resources.Hours ? TracksHours : resource == Resources.Weekends && TracksWeekends;

    /// <summary>Which of these bounds some schedule passes.</summary>
    private (bool Least, bool Most, bool Weekends) Binding(int[] minima, int[] maxima)
    {
        Resources resources = _space.Model.Resources;
        bool least = false,
            most = false,
            weekends = false;
        for (int slot = 0; slot < Layers.Length; slot++)
        {
            if (_space.Model.Time.EndsAccount(slot))
            {
                int at = _space.Model.Time.AccountOf[slot] * resources.Count;
                least |= _space.SoFar[slot].Hours.Least < minima[at];
                most |= _space.SoFar[slot].Hours.Most > maxima[at];
                weekends |= _space.SoFar[slot].Weekends.Most > maxima[at + Resources.Weekends];
            }
        }

        return (least, most, weekends);
    }

    /// <summary>
    /// Lays the table out for the present decisions, and says whether it keeps within the work given.
    /// </summary>
    private bool Fits(long work)
    {
        Timeline time = _space.Model.Time;
        Resources resources = _space.Model.Resources;
        long entries = 0;
        Work = 0;
        for (int slot = 0; slot < Layers.Length; slot++)
        {
            int at = time.AccountOf[slot] * resources.Count;
            (ResourceRange soFar, ResourceRange toCome) = (_space.SoFar[slot], _space.ToCome[slot]);
            var layer = new Layer
            {
                WeekendLimit = Resources.Unlimited,
                Stride = 1,
                Start = (int)Math.Min(entries, MostEntries),
            };
            if (TracksWeekends)
            {
                int free = resources.FreeMost[at + Resources.Weekends];
                layer.WeekendLimit = resources.Most[at + Resources.Weekends] - toCome.Weekends.Least;
                int most = Math.Min(soFar.Weekends.Most, layer.WeekendLimit);
                layer.Weekends = new Interval(
                    Math.Min(most, Math.Max(soFar.Weekends.Least, free - toCome.Weekends.Most)),
                    most
                );
            }

            if (TracksHours)
            {
                var owed = new Interval(resources.Least[at], resources.Most[at]);
                layer.Hours = soFar.Hours.Within(
                    new Interval(owed.Least - toCome.Hours.Most, owed.Most - toCome.Hours.Least)
                );
                if (IsRestricted)
                {
                    int pace = (int)(
                        (long)owed.Least * soFar.Hours.Most / Math.Max(1, soFar.Hours.Most + toCome.Hours.Most)
                    );
                    pace = Math.Max(layer.Hours.Least, Math.Min(pace, layer.Hours.Most));

                    // Whole vectors wide, or their spare lanes would hold schedules outside the corridor.
                    int from = Math.Max(layer.Hours.Least, pace - Corridor);
                    layer.Hours = layer.Hours.Within(new Interval(from, from + Padded(2 * Corridor) - 1));
                }

                // Room for whole vectors, and for every read from the layer before.
                Interval before = time.StartsAccount(slot) ? default : Layers[slot - 1].Hours;
                layer.Origin = Math.Min(layer.Hours.Least, before.Least);
                layer.Stride =
                    Math.Max(
                        layer.Hours.Least + Padded(layer.Hours.Size),
                        before.Least + Padded(before.Size) + resources.LongestDuty
                    ) - layer.Origin;
            }

            Layers[slot] = layer;
            long lines = (long)_space.Live[slot + 1] * layer.Weekends.Size;
            entries += lines * layer.Stride;
            Work +=
                lines
                * (2 + (Math.Min(_space.Model.Graph.Classes, _space.Allowed[slot].Count) / 3))
                * (1 + (TracksHours ? Padded(layer.Hours.Size) / Vector<int>.Count : 0));
        }

        Entries = (int)Math.Min(entries, MostEntries);
        return Work <= work && entries < MostEntries;
    }

    private static int Padded(int size) => (size + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
}
