using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Isolation;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;
using Workforce.Exact.Solving;

namespace Workforce.Exact.Conflicts;

internal enum Answer
{
    Impossible,
    Possible,

    /// <summary>Time ran out, or only a relaxation was found possible.</summary>
    Unknown,
}

/// <summary>
/// Asks CP-SAT whether a roster keeps some of a problem's statements. Each question gets a model of its own with presolve on,
/// where assumptions would need one model of everything, with presolve off (google/or-tools#5141).
/// </summary>
internal sealed class Feasibility(Problem problem, SolverProcess solver)
{
    private readonly DutyTimes _times = new(problem);
    private readonly Dictionary<(string Rule, int Worker), TaskSet[]> _barred = [];

    public PartialProblem Keeping(IReadOnlyList<Statement> statements) => new(problem, statements, BarredBy);

    /// <param name="thorough">Where counting workers together settles nothing, goes on to a row for each.</param>
    public Answer Ask(IReadOnlyList<Statement> statements, bool thorough, Deadline deadline)
    {
        PartialProblem part = Keeping(statements);
        (SolverStatus status, bool exact) = Solve(part, apart: false, deadline);
        if (status == SolverStatus.Optimal && !exact && thorough)
        {
            (status, exact) = Solve(part, apart: true, deadline);
        }

        return status == SolverStatus.Infeasible ? Answer.Impossible
            : status == SolverStatus.Optimal && exact ? Answer.Possible
            : Answer.Unknown;
    }

    private (SolverStatus Status, bool IsExact) Solve(PartialProblem part, bool apart, Deadline deadline)
    {
        bool exact = false;
        SolverRequest Build()
        {
            (Matrix matrix, exact) = part.ToMatrix(_times, apart, deadline);
            return new SolverRequest(matrix, Engine.QuietCpSat, SolverParameters.Feasibility, deadline);
        }

        return (solver.Run(Build, _ => { }).Status, exact);
    }

    private TaskSet[] BarredBy(string rule, int worker) =>
        _barred.TryGetValue((rule, worker), out TaskSet[]? barred)
            ? barred
            : _barred[(rule, worker)] = CellRules.BarredBy(rule, problem, worker);
}
