using Workforce.Core;
using Workforce.Exact.Isolation;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Solving;

/// <summary>A true lower bound, if one was reached. <see cref="SolverStatus.Infeasible"/> proves that the problem is.</summary>
internal sealed record CountResult(SolverStatus Status, double? Bound, string? Warning);

/// <summary>Bounds the cost by counting interchangeable workers together, which removes the symmetry that stalls the direct model.</summary>
internal static class CountRelaxation
{
    private const int MostTerms = 1_000_000;

    public static bool Applies(Problem problem)
    {
        // Counting lets the start of one designed shift meet the end of another, and the search has a bound that does not.
        if (problem.Design is not null)
        {
            return false;
        }

        List<List<int>> groups = WorkerGroups.Of(problem);
        return 2 * groups.Count <= problem.Workers.Length
            && ModelSize.Terms(problem, groups.Select(group => problem.Workers[group[0]])) <= MostTerms;
    }

    public static CountResult Solve(SolverProcess solver, Problem problem, Deadline deadline, Action<double>? onBound)
    {
        double? bound = null;
        Finished finished = solver.Run(
            () => Request(RosterModel.Counts(problem, WorkerGroups.Of(problem), deadline), deadline),
            reply =>
            {
                if (reply is LowerBound { Value: >= 0 and var value } && !(value <= bound))
                {
                    bound = value;
                    onBound?.Invoke(value);
                }
            }
        );

        return new CountResult(
            finished.Status,
            finished.Status == SolverStatus.Infeasible ? null : bound,
            finished.Status == SolverStatus.Failed ? finished.Reason : null
        );
    }

    private static SolverRequest Request(RosterModel model, Deadline deadline)
    {
        Matrix matrix = model.Model.ToMatrix(withStart: false);
        Variable[] relaxed = Array.ConvertAll(matrix.Variables, variable => variable with { Type = VariableType.Real });
        model.Workers.ForEach(group => relaxed[group.Hired] = matrix.Variables[group.Hired]);
        foreach ((int variable, _) in model.Model.Kinds.Index().Where(kind => kind.Item == PeakModel.Kind))
        {
            relaxed[variable] = matrix.Variables[variable];
        }

        return new SolverRequest(matrix with { Variables = relaxed }, Engine.BranchAndBound, "", deadline);
    }
}
