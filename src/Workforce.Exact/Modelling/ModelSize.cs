using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>Estimates a model's number of coefficients without building it, roughly.</summary>
internal static class ModelSize
{
    /// <summary>With one set of variables for each of <paramref name="workers"/>: all of them, or one from each group.</summary>
    public static long Terms(Problem problem, IEnumerable<Worker> workers)
    {
        int periods = problem.Calendar.Periods.Length,
            slots = problem.Calendar.Slots;
        double terms = 0;
        ShiftSize[] shifts = problem.Design is null ? [] : ShiftSize.AllOf(problem);
        foreach (Worker worker in workers)
        {
            Rules rules = worker.Rules;
            int days = worker.Days.Count(open => open),
                tasks = worker.Tasks.Count(open => open);
            double perDuty = 5 + (rules.MinRestHours is null ? 0 : 3) + Math.Min(rules.MaxSameTask?.Within ?? 0, slots);
            double perDay =
                (5 * periods)
                + Math.Min(rules.MaxConsecutiveDays ?? 0, days)
                + (3.0 * Math.Min((rules.MinConsecutiveDays ?? 0) + (rules.MinConsecutiveDaysOff ?? 0), days));
            foreach (Limit limit in worker.Limits)
            {
                perDuty += limit is CountLimit or RestLimit ? Overlap(limit, problem.Calendar.Days) : 1;
                perDay += limit switch
                {
                    RunLimit run => Math.Min(run.Max ?? 0, days) + (6 * Math.Min(run.Min ?? 0, days)),
                    PatternLimit pattern => 2 * pattern.Days.Length,
                    _ => 0,
                };
            }

            perDay += shifts.Sum(shift => shift.TermsADay(worker));
            terms += problem.Seasons.Length * (double)days * ((periods * tasks * perDuty) + perDay);
        }

        // A table has an entry for each count at which it bends, and with CVaR each entry stands in every scenario's loss.
        double perEntry = problem.Risk is null ? 1 : problem.ScenarioCount;
        terms += problem.Windows.Sum(window => perEntry * (window.Amount.IsCertain ? 2 : 2 + (window.Amount[0] / 2)));
        terms += problem.Windows.Count(window => window.ExcessCost > 0) * perEntry * problem.Workers.Length / 2;
        foreach (Tool tool in problem.Tools.Where(tool => !tool.Usage.All(use => use.Share.IsCertain)))
        {
            terms +=
                slots
                * (
                    tool is { Usage.Length: 1, MoveCost: null }
                        ? (2 + perEntry) * problem.Workers.Length / 2
                        : (tool.Usage.Length + 1.0) * problem.ScenarioCount
                );
        }

        // In each scenario a window has a row, and a variable for each reserve that fills it, in three or four places.
        foreach (Window window in problem.Reserves.IsEmpty ? [] : problem.Windows)
        {
            int fillers = problem.Reserves.Count(reserve => reserve.MayFill(window));
            terms += fillers == 0 ? 0 : 4.0 * (fillers + window.Shortage.Length) * problem.ScenarioCount;
        }

        return (long)terms;
    }

    /// <summary>Spares the time and memory of building a direct model that would be given up, even if the estimate is twice too high.</summary>
    public static void ThrowIfHopeless(Problem problem)
    {
        if (Terms(problem, problem.Workers) > 2L * LinearModel.MaxTerms)
        {
            throw new ModelTooLargeException();
        }
    }

    /// <summary>About how many of a limit's rows hold one duty.</summary>
    private static double Overlap(Limit limit, int days) =>
        limit switch
        {
            CountLimit count => count.Windows.Sum(window => (double)window.EndDay - window.FirstDay) / days,
            RestLimit rest => Calendar.DaysPerWeek
                * rest.Windows.Sum(window => (double)window.EndDay - window.FirstDay)
                / days,
            _ => 1,
        };
}
