using Workforce.Core.Model;
using Workforce.Search.Recourse;

namespace Workforce.Search.Model;

/// <summary>
/// The step between possible totals, where every price is a multiple of one amount. Bounds round up to it.
/// </summary>
internal readonly record struct CostGranularity(double Step)
{
    /// <summary>The finest step that is looked for.</summary>
    private const double Unit = 1e-4;

    /// <summary>Past this many units, a double no longer tells whether a price is whole.</summary>
    private const double MostUnits = 1e13;

    /// <summary>
    /// How far from a whole number of units rounding may leave a price: a constant, and a share of it.
    /// </summary>
    private const double AbsoluteError = 1e-7;
    private const double RelativeError = 1e-14;

    /// <summary>
    /// Without a step, a cutoff lies this share of the tolerance below the cost, so that a proof is within it.
    /// </summary>
    private const double CutoffMargin = 0.8;

    public static CostGranularity Of(SearchModel model)
    {
        RecourseModel recourse = model.Recourse;
        if (
            recourse.Risk is not null
            || recourse.Tools.Any(tool => tool is { IsCertain: false, IsHard: false, Shares.Length: > 1 })
        )
        {
            return default;
        }

        long step = 0;
        bool Divide(ReadOnlySpan<double> prices)
        {
            foreach (double price in prices)
            {
                double units = Math.Abs(price) / Unit;
                if (units > MostUnits || Math.Abs(units - Math.Round(units)) > AbsoluteError + (units * RelativeError))
                {
                    return false;
                }

                step = Divisors.Greatest(step, (long)Math.Round(units));
            }

            return true;
        }

        // Only legal rosters count, so the entries that hold a penalty are passed over.
        bool exists =
            Divide([model.IdleCost])
            && (model.Problem.Design is null || Divide(DesignPrices(model.Problem)))
            && recourse.Tables.All(table =>
                Divide([
                    .. Enumerable
                        .Range(0, table.Values.Length)
                        .Where(count => table.Violation(count) == 0)
                        .Select(count => table[count]),
                ])
            )
            && recourse.Tools.All(tool => tool.IsHard || Divide([tool.Price]))
            && recourse.Joints.All(joint => joint.CostSteps is { } steps && Divide(steps))
            && model.Problem.Fairness.All(group =>
                Divide([.. model.Problem.Seasons.Select(season => season.Weight * group.Cost)])
            )
            && model.Groups.All(group =>
                Divide([group.FixedCost])
                && group.Schedules.All(schedule =>
                    Divide(schedule.Prices)
                    && Divide(schedule.LimitCostSteps)
                    && (schedule.DayPrices ?? []).All(prices => Divide(prices))
                )
            );
        return exists ? new CostGranularity(step * Unit) : default;
    }

    /// <summary>What designed shifts pay outside the tables: a change within a shift, and a step of a limit between people.</summary>
    private static double[] DesignPrices(Problem problem)
    {
        double stepHours = (double)problem.Design!.GridMinutes / TimeSpan.MinutesPerHour;
        return
        [
            .. from price in problem
                .Pairs.Select(pair => (pair.Cost ?? 0) * stepHours)
                .Append(problem.Published.ChangeCost)
            from season in problem.Seasons
            select season.Weight * price,
        ];
    }

    /// <summary>The least total that is not below a bound, allowing for the bound's own rounding.</summary>
    public double RoundUp(double bound) =>
        Step == 0 || double.IsInfinity(bound)
            ? bound
            : Math.Max(bound, Step * Math.Ceiling((bound - (Cost.Tolerance(bound) / 10)) / Step));

    /// <summary>A bound above this proves that nothing beats <paramref name="cost"/>.</summary>
    public double Cutoff(double cost) =>
        double.IsInfinity(cost)
            ? cost
            : cost - Math.Max(CutoffMargin * Cost.Tolerance(cost), Step - (Cost.Tolerance(cost) / 5));
}
