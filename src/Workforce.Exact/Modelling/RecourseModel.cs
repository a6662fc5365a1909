using Workforce.Core;
using Workforce.Core.Lowering;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>How the cost tables of demand and tools are written.</summary>
internal enum Tables
{
    /// <summary>Exact for every count that the variables can reach.</summary>
    Exact,

    /// <summary>For counts that are already fixed: one entry either side too, so that the solver looks the cost up.</summary>
    AroundCounts,

    /// <summary>As <see cref="Exact"/>, but long tool tables give way to their convex lower envelope.</summary>
    Relaxed,

    /// <summary>As <see cref="Exact"/>, but reserves are called in small whole parts of a person, as CP-SAT needs.</summary>
    Whole,
}

/// <summary>Everything that depends on the scenarios: demand, reserves, tools and the price of their tail.</summary>
internal sealed class RecourseModel
{
    private readonly LinearModel _model;
    private readonly Problem _problem;

    // With CVaR, each scenario's recourse. Without, only expected costs are kept.
    private readonly Sum[] _losses;
    private long _lossTerms;

    private RecourseModel(LinearModel model, Problem problem)
    {
        (_model, _problem) = (model, problem);
        _losses = problem.Risk is { Weight: > 0, Cvar: > 0 } ? [.. problem.Probabilities.Select(_ => new Sum())] : [];
    }

    public static void Add(LinearModel model, Problem problem, Staffing staffing, Tables tables)
    {
        var recourse = new RecourseModel(model, problem);

        bool isWhole = tables == Tables.Whole;

        // With CVaR each entry costs a term in every scenario, and an envelope of the mean says nothing of the tail.
        tables = recourse._losses.Length > 0 ? Tables.Exact : tables;
        int margin = tables == Tables.AroundCounts ? 1 : 0;
        var demand = new DemandModel(model, problem, recourse, margin);
        ReserveNetwork[] networks = ReserveNetwork.AllOf(problem);
        HashSet<int> covered = [.. networks.SelectMany(network => network.Windows)];
        var alike = new AlikeWindows(model);
        foreach ((int index, Window window) in problem.Windows.Index())
        {
            Sum rostered = staffing.Rostered(window);
            if (covered.Contains(index) || margin == 0 || !alike.TryAdd(window, rostered))
            {
                demand.Add(window, rostered, pricesShortage: !window.IsHard && !covered.Contains(index));
            }
        }

        alike.AddTo(demand);

        foreach (ReserveNetwork network in networks)
        {
            new ReserveModel(model, problem, recourse, network, staffing, isWhole).Add();
        }

        foreach (Tool tool in problem.Tools)
        {
            if (tool.MoveCost is null)
            {
                new ToolModel(model, problem, recourse, tool, margin, tables == Tables.Relaxed).Add(staffing);
            }
            else
            {
                new SiteModel(model, problem, recourse, tool).Add(staffing);
            }
        }

        if (recourse._losses.Length > 0)
        {
            recourse.PriceTail(problem.Risk!);
        }
    }

    /// <summary>Charges price × quantity in each scenario for each unit of a variable, or once if it is null.</summary>
    public void Charge(Sum part, int season, int? variable, double price, ReadOnlySpan<double> quantities)
    {
        double weighted = _problem.Seasons[season].Weight * price;
        Book(part, variable, weighted * Mean(quantities));
        for (int k = 0; k < _losses.Length; k++)
        {
            Book(_losses[k], variable, weighted * quantities[k]);
        }

        _lossTerms += variable is null ? 0 : _losses.Length;
        _model.CheckBudget(_lossTerms);
    }

    /// <summary>Charges a price in one scenario, or in all if that is null.</summary>
    public void ChargeIn(int? scenario, Sum part, int season, int? variable, double price)
    {
        double weighted = _problem.Seasons[season].Weight * price;
        Book(part, variable, scenario is { } only ? weighted * _problem.Probabilities[only] : weighted);
        for (int k = scenario ?? 0; k < _losses.Length && k == (scenario ?? k); k++)
        {
            Book(_losses[k], variable, weighted);
        }
    }

    public double Mean(ReadOnlySpan<double> quantities)
    {
        ReadOnlySpan<double> probabilities = _problem.Probabilities.AsSpan();
        double mean = 0;
        for (int k = 0; k < quantities.Length; k++)
        {
            mean += probabilities[k] * quantities[k];
        }

        return mean;
    }

    private static void Book(Sum sum, int? variable, double cost) =>
        sum.Add(variable ?? LinearModel.Zero, cost).Constant += variable is null ? cost : 0;

    // Rockafellar and Uryasev: CVaR is the least value of η + E[(loss - η)+] / (1 - α), reached at the α-quantile.
    private void PriceTail(Risk risk)
    {
        Variable[] ranges =
        [
            .. _losses
                .Select(_model.Range)
                .Select(range => range with { Low = Math.Max(0, range.Low), High = Math.Max(0, range.High) }),
        ];
        double Quantile(Func<Variable, double> loss)
        {
            double[] values = [.. ranges.Select(loss)],
                probabilities = [.. _problem.Probabilities];
            Array.Sort(values, probabilities);
            int k = values.Length - 1;
            for (double tail = probabilities[k]; tail < 1 - risk.Cvar && k > 0; tail += probabilities[k])
            {
                k--;
            }

            return values[k];
        }

        double low = Quantile(range => range.Low),
            high = Math.Max(low, Quantile(range => range.High)),
            start = Quantile(range => range.Start);
        int threshold = _model.Add("threshold", low, high, start, VariableType.Real);
        _model.Costs.Risk.Add(threshold, risk.Weight).Add(_model.Costs.Recourse(), -risk.Weight);
        for (int k = 0; k < ranges.Length; k++)
        {
            if (ranges[k].High > low)
            {
                int excess = _model.Add(
                    "excess",
                    Math.Max(0, ranges[k].Low - high),
                    ranges[k].High - low,
                    ranges[k].Start - start,
                    VariableType.Real
                );
                _model.AtMost(_losses[k].Add(threshold, -1).Add(excess, -1), 0);
                _model.Costs.Risk.Add(excess, risk.Weight * _problem.Probabilities[k] / (1 - risk.Cvar));
            }
        }
    }
}
