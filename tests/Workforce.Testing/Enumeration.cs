using Workforce.Core;
using Workforce.Core.Checking;

namespace Workforce.Testing;

/// <summary>Answers by trying everything, with the checker as the only judge.</summary>
internal static class Enumeration
{
    /// <summary>Every row that is legal for a hired worker. The idle row is among them only if it keeps the rules.</summary>
    public static List<short[]> LegalSchedules(Problem problem, int season, int worker)
    {
        int slots = problem.Calendar.Slots,
            offset = ((season * problem.Workers.Length) + worker) * slots;
        short[] cells = Roster.Of(problem, []).Cells.ToArray();
        var roster = new Roster(problem, cells);
        IEnumerable<Breach> Broken() => Assess(problem, roster, season, worker).Broken;

        // Some rules look at one cell alone, so a choice that breaks more of them than another is never legal.
        short[] Choices(int slot)
        {
            var faults = new List<(short Task, int Count)>();
            for (int task = problem.Tasks.Length - 1; task >= Roster.Idle; task--)
            {
                cells[offset + slot] = (short)task;
                faults.Add(((short)task, Broken().Count(breach => RuleNames.OfOneCell.Contains(breach.Rule))));
            }

            return [.. faults.Where(fault => fault.Count == faults.Min(f => f.Count)).Select(fault => fault.Task)];
        }

        short[][] choices = [.. Enumerable.Range(0, slots).Select(Choices)];
        return
        [
            .. Combinations(choices, (slot, task) => cells[offset + slot] = task)
                .Where(_ => !Broken().Any())
                .Select(_ => roster.Row(season, worker).ToArray()),
        ];
    }

    /// <summary>The rules that one schedule of a hired worker breaks, and what its bent limits cost.</summary>
    public static (List<Breach> Broken, double LimitCost) Assess(Problem problem, Roster roster, int season, int worker)
    {
        var row = new WorkedSchedule(problem, roster, season, worker);
        var limits = new LimitFindings(problem);
        new LimitChecker(row, limits).Check();
        IEnumerable<Breach> breaches = ScheduleChecker.Check(row, employed: true).Concat(limits.Breaches);
        return ([.. breaches.Where(breach => !breach.IsExcused)], limits.Bent.Sum(bent => bent.Cost));
    }

    /// <summary>The cheapest legal roster and its total, or null if there is none.</summary>
    public static (Roster Roster, double Cost)? Optimum(Problem problem)
    {
        short[] cells = Roster.Of(problem, []).Cells.ToArray();
        var roster = new Roster(problem, cells);
        (Roster Roster, double Cost)? best = null;
        foreach (
            int _ in Combinations(Candidates(problem), (index, row) =>
                row.CopyTo(cells, index * problem.Calendar.Slots)
            )
        )
        {
            Assessment assessment = Checker.Assess(problem, roster);
            if (assessment.IsLegal && !(assessment.Cost.Total >= best?.Cost))
            {
                best = (new Roster(problem, [.. cells]), assessment.Cost.Total);
            }
        }

        return best;
    }

    /// <summary>By season and worker, the legal rows and the idle row of a worker who need not be hired.</summary>
    public static List<short[]>[] Candidates(Problem problem) =>
        [
            .. Enumerable
                .Range(0, problem.Seasons.Length)
                .SelectMany(season =>
                    problem.Workers.Select(
                        (worker, w) =>
                        {
                            List<short[]> rows = LegalSchedules(problem, season, w);
                            if (worker.IsOptional && rows.All(row => row.Any(task => task != Roster.Idle)))
                            {
                                rows.Add([.. Enumerable.Repeat((short)Roster.Idle, problem.Calendar.Slots)]);
                            }

                            return rows;
                        }
                    )
                ),
        ];

    /// <summary>Yields once for each way of setting one option in every place.</summary>
    public static IEnumerable<int> Combinations<T>(IReadOnlyList<IReadOnlyList<T>> options, Action<int, T> set)
    {
        if (options.Any(some => some.Count == 0))
        {
            yield break;
        }

        int[] chosen = new int[options.Count];
        for (int changed = 0, count = 0; changed >= 0; count++)
        {
            for (int place = changed; place < chosen.Length; place++)
            {
                set(place, options[place][chosen[place]]);
            }

            yield return count;
            for (changed = chosen.Length - 1; changed >= 0 && ++chosen[changed] == options[changed].Count; changed--)
            {
                chosen[changed] = 0;
            }
        }
    }
}
