using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Primitives;
using static Workforce.Search.Design.DesignParameters;

namespace Workforce.Search.Design;

/// <summary>Chooses the days that each <see cref="Redesign"/> frees, and builds first schedules with it.</summary>
internal sealed class Sweeper(
    DesignModel model,
    WorkingRoster roster,
    Redesign redesign,
    Noise noise,
    Rng random,
    Clock clock
)
{
    private const int ShortestRun = 2;
    private const int LongestShortRun = 3;

    private readonly int[] _order = [.. Enumerable.Range(0, model.Terms.Length)];
    private readonly int _workers = model.Shifts.Workers;

    /// <summary>Frees about each open day of each employed worker once.</summary>
    public void Sweep()
    {
        random.Shuffle(_order.AsSpan());
        foreach (int schedule in _order)
        {
            if (roster.IsEmployed[schedule % _workers] && !clock.IsOver)
            {
                Sweep(schedule);
            }
        }
    }

    /// <summary>
    /// Employs a worker, with the schedules of <paramref name="start"/> where those keep the rules, and otherwise with new
    /// ones. False if one could not be found.
    /// </summary>
    public bool Employ(int worker, Solution? start = null)
    {
        roster.IsEmployed[worker] = true;
        for (int schedule = worker; schedule < model.Terms.Length; schedule += _workers)
        {
            if (!(start is not null && roster.TryLoad(schedule, start)) && !Build(schedule))
            {
                return false;
            }

            for (int sweep = 0; sweep < MendingSweeps && roster.Costs[schedule].Violation > 0; sweep++)
            {
                Sweep(schedule);
            }
        }

        return true;
    }

    /// <inheritdoc cref="Sweep()"/>
    public void Sweep(int schedule)
    {
        int[] open = model.Terms[schedule].OpenDays;

        for (int freed = 0; freed < open.Length; )
        {
            double kind = random.NextDouble();
            int first = random.Next(open.Length),
                second = random.Next(open.Length);
            ReadOnlySpan<int> days = kind switch
            {
                _ when kind < OneDayShare || first == second => [open[first]],
                _ when kind < OneDayShare + TwoDaysShare =>
                [
                    open[Math.Min(first, second)],
                    open[Math.Max(first, second)],
                ],
                _ when kind < OneDayShare + TwoDaysShare + ShortRunShare => RunAround(
                    open,
                    first,
                    ShortestRun + random.Next(LongestShortRun - ShortestRun + 1)
                ),
                _ => random.Next(2) == 0 ? WeekOf(open, first) : RunAround(open, first, Calendar.DaysPerWeek),
            };
            redesign.Try(schedule, days, model.Days);
            freed += days.Length;
        }
    }

    /// <summary>Starts from as little work as the rules allow, and fills one week after another.</summary>
    private bool Build(int schedule)
    {
        if (!redesign.Keep(schedule) && !Legalise(schedule))
        {
            return false;
        }

        int[] open = model.Terms[schedule].OpenDays;
        for (int first = 0; first < open.Length; )
        {
            ReadOnlySpan<int> week = WeekOf(open, first);
            first += week.Length;
            redesign.Try(schedule, week, horizon: first < open.Length ? week[^1] + 1 : model.Days);
        }

        return true;
    }

    // Rules outside the graph may refuse the result, so each attempt has more noise than the last.
    private bool Legalise(int schedule)
    {
        (float size, float mean) = (noise.Size, noise.Mean);
        bool found = false;
        for (int attempt = 0; attempt < LegalisingAttempts && !found; attempt++)
        {
            (noise.Mean, noise.Size) = (SparingPrice * model.Scale, attempt * SparingPrice * model.Scale);
            found = redesign.Legalise(schedule);
        }

        (noise.Size, noise.Mean) = (size, mean);
        return found;
    }

    private ReadOnlySpan<int> RunAround(int[] open, int index, int length)
    {
        length = Math.Min(length, open.Length);
        return open.AsSpan(Math.Clamp(index - random.Next(length), 0, open.Length - length), length);
    }

    private ReadOnlySpan<int> WeekOf(int[] open, int index)
    {
        Calendar calendar = model.Problem.Calendar;
        (int first, int end, int week) = (index, index + 1, calendar.WeekOf(open[index]));
        while (first > 0 && calendar.WeekOf(open[first - 1]) == week)
        {
            first--;
        }

        while (end < open.Length && calendar.WeekOf(open[end]) == week)
        {
            end++;
        }

        return open.AsSpan(first..end);
    }
}
