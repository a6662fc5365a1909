using Workforce.Core;

namespace Workforce.Exact;

/// <summary>
/// Interchangeable workers, how many of them are employed, and how many do each task at
/// [(season × slots + slot) × tasks + task]. Counts may be fractions, and no rows need exist that add up to them.
/// </summary>
internal sealed record GroupCounts(ImmutableArray<int> Workers, int Hired, ImmutableArray<double> Counts);

/// <summary>
/// A true lower bound, if one was reached, and the relaxation's best solution, empty if none was found.
/// <see cref="SolverStatus.Infeasible"/> proves that the problem is.
/// </summary>
internal sealed record CountResult(SolverStatus Status, double? Bound, ImmutableArray<GroupCounts> Groups, string? Warning);

/// <summary>Bounds the cost by counting interchangeable workers together, which removes the symmetry that stalls the direct model.</summary>
internal static class CountRelaxation
{
    private const int MostTerms = 1_000_000;

    public static bool Applies(Problem problem)
    {
        List<List<int>> groups = WorkerGroups.Of(problem);
        return 2 * groups.Count <= problem.Workers.Length && ModelSize.Terms(problem, groups.Select(group => problem.Workers[group[0]])) <= MostTerms;
    }

    public static CountResult Solve(SolverProcess solver, Problem problem, bool wholeCounts, Deadline deadline, Action<double>? onBound)
    {
        List<List<int>> groups = WorkerGroups.Of(problem);
        RosterModel? model = null;
        double[]? best = null;
        double? bound = null;
        Finished finished = solver.Run(
            () => Request(model = RosterModel.Counts(problem, groups, deadline), wholeCounts, deadline),
            reply =>
            {
                best = reply is Solution solution ? solution.Values : best;
                if (reply is LowerBound { Value: >= 0 and var value } && !(value <= bound))
                {
                    bound = value;
                    onBound?.Invoke(value);
                }
            });

        return new CountResult(
            finished.Status,
            finished.Status == SolverStatus.Infeasible ? null : bound,
            best is null ? [] : [.. groups.Select((group, g) => Read(problem, group, model!.Workers[g], best))],
            finished.Status == SolverStatus.Failed ? finished.Reason : null);
    }

    private static SolverRequest Request(RosterModel model, bool wholeCounts, Deadline deadline)
    {
        Matrix matrix = model.Model.ToMatrix(withStart: false);
        if (wholeCounts)
        {
            return SolverParameters.ToOptimise(matrix, threads: 1, seed: 1, deadline);
        }

        Variable[] relaxed = Array.ConvertAll(matrix.Variables, variable => variable with { Type = VariableType.Real });
        model.Workers.ForEach(group => relaxed[group.Hired] = matrix.Variables[group.Hired]);
        return new SolverRequest(matrix with { Variables = relaxed }, Engine.BranchAndBound, "", deadline);
    }

    private static GroupCounts Read(Problem problem, List<int> group, WorkerModel model, double[] values)
    {
        double[] counts = new double[problem.Seasons.Length * problem.Calendar.Slots * problem.Tasks.Length];
        foreach (RowVariables row in model.Rows)
        {
            foreach (Choice choice in row.Planned)
            {
                counts[(((row.Season * problem.Calendar.Slots) + choice.Slot) * problem.Tasks.Length) + choice.Task] = values[choice.Variable];
            }
        }

        return new GroupCounts([.. group], (int)Math.Round(values[model.Hired]), [.. counts]);
    }
}
