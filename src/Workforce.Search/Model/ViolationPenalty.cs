using Workforce.Core.Model;

namespace Workforce.Search.Model;

/// <summary>
/// The price of breaking a hard demand, tool or limit between people by one unit. It is more than it could cost to hire
/// the dearest worker for one duty and lose the dearest duty in every slot. Bounds hold at any such price.
/// </summary>
internal static class ViolationPenalty
{
    public static double Of(Problem problem)
    {
        double fixedCost =
                Most(problem.Workers.Select(worker => worker.FixedCost))
                + Most(problem.PeakWages.Select(wage => wage.Cost)),
            weightedSlots = problem.Calendar.Slots * problem.Seasons.Sum(season => season.Weight);
        return 1 + (2 * (fixedCost + (DearestDuty(problem) * weightedSlots)));
    }

    private static double DearestDuty(Problem problem)
    {
        IEnumerable<int> periods = Enumerable.Range(0, problem.Calendar.Periods.Length);
        double hours = Most(problem.Tasks.Select((_, task) => periods.Max(period => problem.PaidHours(period, task))));
        double PriceOfDuty(Limit limit) =>
            (limit.Cost ?? 0) * (limit is CountLimit { Counted: Counted.Hours } ? hours : 1);

        double WindowsInDuty(Window window) =>
            window.Interval is { } interval ? Math.Max(1, hours * Calendar.SecondsPerHour / interval.Seconds) : 1;
        return (
                Most(problem.Workers.Select(worker => worker.HourlyCost))
                * hours
                * problem.Premiums.DefaultIfEmpty(1).Max()
            )
            + Most(problem.Workers.SelectMany(worker => worker.Requests).Select(request => request.Cost))
            + problem.Published.ChangeCost
            + problem.Fairness.Sum(group => group.Cost * (group.Measure == FairnessMeasure.Hours ? hours * hours : 1))
            + Most(
                problem.Windows.Select(window =>
                    WindowsInDuty(window)
                    * (
                        window.SurplusCost
                        + (2 * window.ExcessCost * problem.Workers.Length)
                        + (window.IsHard ? 0 : window.Shortage[^1].Cost)
                    )
                )
            )
            + problem.Tools.Sum(tool => tool.RentalCost ?? 0)
            + Most(problem.Workers.Select(worker => worker.Limits.Sum(PriceOfDuty)))
            + problem.Pairs.Sum(PriceOfDuty);
    }

    private static double Most(IEnumerable<double> values) => values.DefaultIfEmpty().Max();
}
