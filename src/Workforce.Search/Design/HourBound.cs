using Workforce.Core.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Design;

/// <summary>One side of a limit on hours, in one of its windows, less what the past has added.</summary>
/// <param name="Price">For each second beyond it. It is infinite for a hard limit.</param>
internal sealed record HourBound(CountLimit Limit, int FirstDay, int EndDay, int Seconds, bool IsMax, double Price)
{
    public bool IsHard { get; } = double.IsInfinity(Price);

    /// <summary>Every shift on its days counts.</summary>
    public bool CountsAll { get; } = Limit.Tasks == TaskSet.All && Limit.Days is null;

    public static IEnumerable<HourBound> AllOf(CountBound side) =>
        from window in Enumerable.Range(0, side.Bounds.Length)
        where side.Binds(window)
        let days = side.Limit.Windows[window]
        select new HourBound(
            side.Limit,
            Math.Max(0, days.FirstDay),
            days.EndDay,
            side.Bounds[window],
            side.IsMax,
            side.Price
        );

    public bool Holds(int day) => day >= FirstDay && day < EndDay;

    public bool Counts(int day, int choice) => Holds(day) && (CountsAll ? choice != 0 : Limit.Counts(day, choice - 1));

    public int SecondsOf(int day, int choice, Timeline time) => Counts(day, choice) ? time.PaidSeconds(day, choice) : 0;

    public int TotalOf(ReadOnlySpan<ushort> choices, Timeline time)
    {
        int total = 0;
        for (int day = FirstDay; day < EndDay; day++)
        {
            total += CountsAll || Limit.Counts(day, choices[day] - 1) ? time.PaidSeconds(0, choices[day]) : 0;
        }

        return total;
    }

    /// <summary>The seconds by which a total breaks it.</summary>
    public int Beyond(int total) => Math.Max(0, IsMax ? total - Seconds : Seconds - total);

    /// <summary>The part of it that falls before a day, by the share of its days.</summary>
    public HourBound Until(int endDay) =>
        endDay >= EndDay || endDay <= FirstDay
            ? this
            : this with
            {
                EndDay = endDay,
                Seconds = (int)((long)Seconds * (endDay - FirstDay) / (EndDay - FirstDay)),
            };
}
