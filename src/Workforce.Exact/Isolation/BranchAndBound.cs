using static Google.OrTools.LinearSolver.Solver;

namespace Workforce.Exact;

/// <summary>
/// Best-first branching over a linear program with only a handful of integer variables, inside the solver process.
/// Each node is a few warm-started pivots, without the set-up of a full integer solver, and each rise of the bound is reported.
/// </summary>
internal sealed class BranchAndBound : IDisposable
{
    private readonly MpModel _lp;
    private readonly Matrix _matrix;
    private readonly int[] _integers;

    private BranchAndBound(Matrix matrix)
    {
        (_matrix, _lp) = (matrix, new MpModel("GLOP", matrix));
        _lp.Solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true");
        _integers = [.. Enumerable.Range(0, matrix.Variables.Length).Where(v => matrix.Variables[v].Type == VariableType.Integer)];
    }

    public static Finished Solve(SolverRequest request, Action<Reply> send)
    {
        using var search = new BranchAndBound(request.Matrix);
        return search.Run(request, send);
    }

    public void Dispose() => _lp.Dispose();

    private Finished Run(SolverRequest request, Action<Reply> send)
    {
        // A node waits under its parent's bound, is solved, and waits again under its own. So the head of the queue bounds
        // the whole problem, and the first whole solution to reach it is optimal.
        var open = new PriorityQueue<Node, double>([(new Node(_matrix.Variables, null), double.NegativeInfinity)]);
        while (open.TryDequeue(out Node? node, out double bound))
        {
            send(new LowerBound(bound));
            if (node.Values is { } values)
            {
                double Fraction(int v) => Math.Abs(values[v] - Math.Round(values[v]));
                if (_integers.All(v => Fraction(v) < 1e-6))
                {
                    send(new Solution(values));
                    return new Finished(SolverStatus.Optimal);
                }

                int split = _integers.MaxBy(Fraction);
                open.Enqueue(node.With(split, node.Ranges[split] with { High = Math.Floor(values[split]) }), bound);
                open.Enqueue(node.With(split, node.Ranges[split] with { Low = Math.Ceiling(values[split]) }), bound);
                continue;
            }

            switch (SolveLp(node.Ranges, request.SecondsToUse))
            {
                case ResultStatus.OPTIMAL:
                    open.Enqueue(node with { Values = _lp.Values() }, Math.Max(bound, DualBound(node.Ranges)));
                    break;
                case not ResultStatus.INFEASIBLE:
                    return new Finished(SolverStatus.Stopped);
            }
        }

        return new Finished(SolverStatus.Infeasible);
    }

    private ResultStatus SolveLp(Variable[] ranges, double seconds)
    {
        Array.ForEach(_integers, v => _lp.Columns[v].SetBounds(ranges[v].Low, ranges[v].High));
        _lp.LimitTime(seconds);
        return seconds > 0 ? _lp.Solver.Solve() : ResultStatus.NOT_SOLVED;
    }

    // Weak duality holds for any multipliers of the right sign, so this is true whatever the solver's tolerances.
    private double DualBound(Variable[] ranges)
    {
        double bound = _matrix.Offset;
        double[] reduced = new double[ranges.Length];
        Array.ForEach(_matrix.Objective, term => reduced[term.Variable] = term.Coefficient);
        for (int r = 0; r < _lp.Rows.Length; r++)
        {
            Row row = _matrix.Rows[r];
            double price = row.IsEquation ? _lp.Rows[r].DualValue() : Math.Min(0, _lp.Rows[r].DualValue());
            bound += price * row.Limit;
            foreach (Term term in _matrix.TermsOf(row))
            {
                reduced[term.Variable] -= price * term.Coefficient;
            }
        }

        for (int v = 0; v < ranges.Length; v++)
        {
            bound += reduced[v] * (reduced[v] > 0 ? ranges[v].Low : ranges[v].High);
        }

        return bound;
    }

    private sealed record Node(Variable[] Ranges, double[]? Values)
    {
        public Node With(int variable, Variable range)
        {
            Variable[] ranges = [.. Ranges];
            ranges[variable] = range;
            return new Node(ranges, null);
        }
    }
}
