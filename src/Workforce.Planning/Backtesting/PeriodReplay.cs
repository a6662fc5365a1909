using Workforce.Core;
using Workforce.Core.Scenarios;
using Workforce.Planning.Analysing;

namespace Workforce.Planning.Backtesting;

/// <summary>Plans one past period on each basis, and prices the rosters on the workload that came.</summary>
internal sealed class PeriodReplay(PastProblems past, SideSolves solves)
{
    /// <summary>A solve that finds no roster in its share of the time gets so many shares more.</summary>
    private const int SharesToRetry = 5;

    /// <summary>Foresight comes last, as it starts from the best of the others.</summary>
    private static readonly PlanningBasis[] Order =
    [
        PlanningBasis.Forecast,
        PlanningBasis.Mean,
        PlanningBasis.PastStretches,
        PlanningBasis.LastEightWeeks,
        PlanningBasis.Foresight,
    ];

    public static int Solves => Order.Length;

    /// <summary>Null where the forecast or foresight gave no roster.</summary>
    /// <param name="before">Has rosters to start from.</param>
    /// <param name="begin">Is told of each solve and how many of the period's came before it, and gives its share of the time.</param>
    public BacktestPeriod? Run(PastPeriod period, BacktestPeriod? before, Func<PlanningBasis, int, TimeSpan> begin)
    {
        (DateOnly first, Problem actual) = period;
        if (Pose(first, PathKind.Forecast) is not { } forecast)
        {
            return null;
        }

        var plans = new Dictionary<PlanningBasis, BacktestPlan>();
        foreach ((int done, PlanningBasis basis) in Order.Index())
        {
            TimeSpan share = begin(basis, done);
            Problem? posed = basis switch
            {
                PlanningBasis.Forecast => forecast,
                PlanningBasis.Mean => forecast.Averaged(),
                PlanningBasis.PastStretches => Pose(first, PathKind.PastStretches),
                PlanningBasis.LastEightWeeks => Pose(first, PathKind.LastEightWeeks),
                _ => actual,
            };
            BacktestPlan? start =
                basis == PlanningBasis.Foresight
                    ? plans.Values.Where(each => each.KeepsHardDemand).MinBy(each => each.Cost)
                    : before?.Plans.GetValueOrDefault(basis);
            if (posed is not null && Solve(posed, share, start?.Roster) is { } plan)
            {
                Assessment came = Checker.Assess(actual, plan.Roster);
                plans[basis] = new BacktestPlan(plan.Roster, came.Cost.Total, plan.IsOptimal, came.IsLegal);
            }
            else if (basis is PlanningBasis.Forecast or PlanningBasis.Foresight)
            {
                return null;
            }
        }

        return new BacktestPeriod(first, plans, past.Days(forecast));
    }

    /// <summary>Null where the days before give no scenarios of this kind, as when every stretch has a gap.</summary>
    private Problem? Pose(DateOnly first, PathKind kind)
    {
        try
        {
            return past.Expected(first, kind);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Plan? Solve(Problem posed, TimeSpan share, Roster? start)
    {
        Outcome? outcome = solves.Solve(posed, share, start);
        return (
                outcome is Failure { ProvenInfeasible: false }
                    ? solves.Solve(posed, share * SharesToRetry, start)
                    : outcome
            ) as Plan;
    }
}
