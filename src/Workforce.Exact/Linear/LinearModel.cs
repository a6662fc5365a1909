using System.Runtime.InteropServices;
using Workforce.Core;

namespace Workforce.Exact.Linear;

/// <summary>
/// What the user wrote that a row enforces: a key of the problem file, and the worker whom it binds.
/// Rows without a cause only define variables, so leaving out the rows of one cause lifts exactly that rule.
/// </summary>
internal sealed record Cause(string Rule, Worker? Worker, Source Source);

/// <summary>The model has outgrown its limit.</summary>
internal sealed class ModelTooLargeException(int mostTerms = LinearModel.MaxTerms)
    : Exception($"The model has more than {mostTerms / 1_000_000} million coefficients.");

/// <summary>A mixed-integer program being built, independent of any solver. Variables are numbered from 0.</summary>
internal sealed class LinearModel(Deadline deadline, int mostTerms = LinearModel.MaxTerms)
{
    /// <summary>Stands for a variable that is always 0, and so is left out.</summary>
    public const int Zero = -1;

    /// <summary>Keeps the model itself under about a gigabyte.</summary>
    public const int MaxTerms = 20_000_000;

    private readonly List<Variable> _variables = [];
    private readonly List<Row> _rows = [];
    private readonly List<Term> _terms = [];

    // For each variable, where it last stood in the terms.
    private readonly List<int> _places = [];

    /// <summary>By variable: a word for what it stands for.</summary>
    public List<string> Kinds { get; } = [];

    /// <summary>By row.</summary>
    public List<Cause?> Causes { get; } = [];

    public CostTerms Costs { get; } = new();

    /// <summary>While it is set, a row whose cause it refuses is left out.</summary>
    public Func<Cause, bool>? Enforces { get; set; }

    public Variable this[int variable] => variable == Zero ? default : _variables[variable];

    public int Add(string kind, double low, double high, double start, VariableType type = VariableType.Integer)
    {
        _variables.Add(new Variable(low, high, Math.Clamp(start, low, high), type));
        _places.Add(-1);
        Kinds.Add(kind);
        return _variables.Count - 1;
    }

    /// <summary>A variable that equals a whole-number sum, and is known not to exceed <paramref name="most"/>.</summary>
    public int Define(string kind, Sum sum, double most = double.PositiveInfinity)
    {
        if (sum.Constant == 0 && sum.Terms is [] or [{ Coefficient: 1 }])
        {
            return sum.Terms.Count == 0 ? Zero : sum.Terms[0].Variable;
        }

        Variable range = Range(sum);
        int variable = Add(kind, range.Low, Math.Min(range.High, most), range.Start);
        Equal(new Sum().Add(sum).Add(variable, -1), 0);
        return variable;
    }

    /// <summary>The least, greatest and start value of a sum.</summary>
    public Variable Range(Sum sum)
    {
        double low = sum.Constant,
            high = low,
            start = low;
        foreach ((int index, double coefficient) in sum.Terms)
        {
            Variable variable = _variables[index];
            low += coefficient * (coefficient > 0 ? variable.Low : variable.High);
            high += coefficient * (coefficient > 0 ? variable.High : variable.Low);
            start += coefficient * variable.Start;
        }

        return new Variable(low, high, start, VariableType.Real);
    }

    public void AtMost(Sum sum, double limit, Cause? cause = null) => AddRow(sum, 1, limit, false, cause);

    public void AtLeast(Sum sum, double limit, Cause? cause = null) => AddRow(sum, -1, limit, false, cause);

    public void Equal(Sum sum, double value, Cause? cause = null) => AddRow(sum, 1, value, true, cause);

    /// <summary>Throws where building should be given up. Adding rows calls it, and so should long work between rows.</summary>
    public void CheckBudget(long pendingTerms = 0)
    {
        deadline.ThrowIfPassed();
        if (_terms.Count + pendingTerms > mostTerms)
        {
            throw new ModelTooLargeException(mostTerms);
        }
    }

    /// <summary>The cause of the first row that the start values break.</summary>
    public Cause? BrokenByStart()
    {
        bool IsBroken(Row row)
        {
            double value = _terms[row.FirstTerm..row.EndTerm].Sum(t => t.Coefficient * _variables[t.Variable].Start);
            return row.IsEquation ? value != row.Limit : value > row.Limit;
        }

        return _rows.Zip(Causes).FirstOrDefault(row => row.Second is not null && IsBroken(row.First)).Second;
    }

    public Matrix ToMatrix(bool withStart)
    {
        Sum total = Costs.Total();
        double[] prices = new double[_variables.Count];
        foreach (Term term in total.Terms)
        {
            prices[term.Variable] += term.Coefficient;
        }

        var objective = new Sum();
        for (int variable = 0; variable < prices.Length; variable++)
        {
            objective.Add(variable, prices[variable]);
        }

        return new Matrix([.. _variables], [.. _rows], [.. _terms], [.. objective.Terms], total.Constant, withStart);
    }

    private void AddRow(Sum sum, int sign, double limit, bool isEquation, Cause? cause)
    {
        if (cause is not null && Enforces?.Invoke(cause) == false)
        {
            return;
        }

        int first = _terms.Count;
        foreach ((int variable, double coefficient) in sum.Terms)
        {
            if (_places[variable] >= first)
            {
                ref Term earlier = ref CollectionsMarshal.AsSpan(_terms)[_places[variable]];
                earlier = new Term(variable, earlier.Coefficient + (sign * coefficient));
            }
            else
            {
                _places[variable] = _terms.Count;
                _terms.Add(new Term(variable, sign * coefficient));
            }
        }

        _rows.Add(new Row(first, _terms.Count, sign * (limit - sum.Constant), isEquation));
        Causes.Add(cause);
        if (first >> 12 != _terms.Count >> 12)
        {
            CheckBudget();
        }
    }
}
