using Workforce.Core;
using Workforce.Core.Scenarios;

namespace Workforce.Planning.Analysing;

/// <summary>
/// Solves the scenarios one by one, each from the plan. Their order is that of sequential Poisson sampling (Ohlsson):
/// by a uniform draw over the probability. So wherever time ends, those solved are a random sample with known weights.
/// </summary>
internal sealed class Foresight
{
    /// <summary>Hard scenarios get short solves rather than leave the sample smaller than this.</summary>
    private const int LeastSample = 20;

    private readonly Plan _plan;
    private readonly double[] _planned;
    private readonly double[] _keys;
    private readonly int[] _order;

    /// <summary>The optima of the first scenarios in that order.</summary>
    private readonly List<Bracket> _optima = [];

    public Foresight(Plan plan, int seed)
    {
        var random = new DrawStream(seed, "foresight");
        (_plan, _planned) = (plan, plan.Assessment.TotalByScenario());
        _keys = [.. plan.Problem.Probabilities.Select(probability => random.NextShare() / probability)];
        _order = [.. Enumerable.Range(0, _keys.Length)];
        Array.Sort(_keys, _order);
    }

    public IReadOnlyList<int> Order => _order;

    /// <summary>Goes on with the scenarios not yet solved, for about this long.</summary>
    public void Extend(SideSolves solves, TimeSpan time)
    {
        TimeSpan rest = solves.Left - time,
            each = time / Math.Min(_order.Length, LeastSample);
        while (
            _optima.Count < _order.Length
            && solves.Left > rest
            && Solve(solves, _optima.Count, each < solves.Left ? each : solves.Left) is { } optimum
        )
        {
            _optima.Add(optimum);
        }
    }

    /// <summary>Shares all the time left among the scenarios whose optimum is not proven.</summary>
    public void Tighten(SideSolves solves)
    {
        int[] open = [.. Enumerable.Range(0, _optima.Count).Where(place => !_optima[place].IsProven)];
        for (int i = 0; i < open.Length && Solve(solves, open[i], solves.Left / (open.Length - i)) is { } again; i++)
        {
            Bracket before = _optima[open[i]];
            double cost = Math.Min(before.Value, again.Value);
            _optima[open[i]] = new Bracket(cost, Math.Min(cost, Math.Max(before.Low, again.Low)), cost);
        }
    }

    public WaitAndSee? Conclude() => Estimate([.. _optima]);

    /// <summary>
    /// From the optima of the first scenarios in <see cref="Order"/>. The plan's cost is known in every scenario, so a sample
    /// need only tell how far the optima lie below it. The measure of risk is monotone, so it keeps a bracket's ends in order.
    /// </summary>
    public WaitAndSee? Estimate(Bracket[] optima)
    {
        if (optima.Length < Math.Min(2, _order.Length))
        {
            return null;
        }

        // A scenario is in the sample with a chance of about its probability over this, or 1 if that is more.
        double least = optima.Length < _order.Length ? 1 / _keys[optima.Length] : 0;
        int[] solved = _order[..optima.Length];
        double[] probabilities = Array.ConvertAll(solved, k => _plan.Problem.Probabilities[k]),
            weights = Array.ConvertAll(probabilities, p => Math.Max(p, least));
        double mass = weights.Sum();
        double[] shares = Array.ConvertAll(weights, weight => weight / mass);
        double[] planned = Statistics.WithRisk(Array.ConvertAll(solved, k => _planned[k]), shares, _plan.Problem.Risk);
        double[] Regrets(Converter<Bracket, double> end) =>
            Statistics.Difference(
                planned,
                Statistics.WithRisk(Array.ConvertAll(optima, end), shares, _plan.Problem.Risk)
            );

        double[] regrets = Regrets(optimum => optimum.Value);
        double regret = Statistics.Mean(regrets, shares),
            cost = _plan.Cost.Total - regret;
        double squares = regrets
            .Select((each, i) => (1 - (probabilities[i] / weights[i])) * Math.Pow(shares[i] * (each - regret), 2))
            .Sum();
        return new WaitAndSee(
            new Bracket(cost, _plan.Cost.Total - Statistics.Mean(Regrets(optimum => optimum.Low), shares), cost),
            optima.Length,
            _order.Length
        )
        {
            Proven = optima.Count(optimum => optimum.IsProven),
            Margin = least > 0 ? Statistics.Margin(squares, optima.Length) : null,
        };
    }

    // The plan is legal in every scenario, so it stands in where a solve finds nothing better.
    private Bracket? Solve(SideSolves solves, int place, TimeSpan time) =>
        solves.Solve(_plan.Problem.InScenarios([_order[place]]), time, _plan.Roster) switch
        {
            null => null,
            Plan found => Bracket.Of(found),
            _ => new Bracket(_planned[_order[place]], 0, _planned[_order[place]]),
        };
}
