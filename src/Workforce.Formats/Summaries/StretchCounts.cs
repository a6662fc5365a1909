using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Formats.Summaries;

/// <summary>How many of a designed roster's stretches span each step of the grid, on each task.</summary>
internal sealed class StretchCounts(Problem problem, Roster roster)
{
    private readonly ShiftDesign _design = problem.Design!;

    /// <summary>For each season and skill that is asked for, the counts at [step × tasks + task].</summary>
    private readonly Dictionary<string, List<int>>?[] _counts = new Dictionary<string, List<int>>?[
        problem.Seasons.Length
    ];

    /// <summary>Without those of the night before the calendar.</summary>
    public int In(Window window)
    {
        Dictionary<string, List<int>> bySkill = _counts[window.Season] ??= [];
        if (!bySkill.TryGetValue(window.Skill ?? "", out List<int>? counts))
        {
            bySkill[window.Skill ?? ""] = counts = Count(window);
        }

        long step = window.Interval!.Value.Start / (_design.GridMinutes * TimeSpan.SecondsPerMinute);
        int heads = 0;
        foreach (int task in window.Tasks)
        {
            long at = (step * _design.Activities) + task;
            heads += at >= 0 && at < counts.Count ? counts[(int)at] : 0;
        }

        return heads;
    }

    private List<int> Count(Window like)
    {
        var counts = new List<int>();
        int grid = _design.GridMinutes;
        foreach (Duty duty in roster.Duties)
        {
            if (duty.Season != like.Season || !like.Counts(problem.Workers[duty.Worker]))
            {
                continue;
            }

            int midnight = duty.Day * Calendar.MinutesPerDay;
            foreach ((int task, int start, int end) in duty.Stretches!)
            {
                (int first, int stop) = ((midnight + start + grid - 1) / grid, (midnight + end) / grid);
                counts.AddRange(Enumerable.Repeat(0, Math.Max(0, (stop * _design.Activities) - counts.Count)));
                for (int step = first; step < stop; step++)
                {
                    counts[(step * _design.Activities) + task]++;
                }
            }
        }

        return counts;
    }
}
