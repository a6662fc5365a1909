using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Isolation;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;
using static System.FormattableString;

namespace Workforce.Exact.Solving;

internal enum Verdict
{
    /// <summary>OR-Tools found the roster feasible, and every part of the cost as claimed.</summary>
    Agreed,

    /// <summary>A fault of ours: the reason names the rule or the cost term.</summary>
    Disagreed,

    /// <summary>The verifier died or ran out of time, which says nothing about the roster.</summary>
    Unfinished,
}

internal sealed record Verification(Verdict Verdict, string Reason = "");

/// <summary>
/// Gives OR-Tools the direct model cut down to one roster: its duties are fixed at 1, and no other duty has a variable.
/// Workers go in pieces, and a last piece prices the head counts and loads that their solutions add up to.
/// </summary>
internal sealed class Verifier(SolverProcess solver, Problem problem, Roster roster, Deadline deadline)
{
    private const int VariablesPerPiece = 20_000;
    private const double SecondsPerCell = 1e-5;
    private const double SecondsPerDesignedCell = 1e-4;
    private const double SecondsPerSharedWindow = 3e-6;

    private readonly DutyTimes _times = new(problem);
    private readonly LinearModel _last = new(deadline);

    // By set of skills and wage on the peak: one of its holders, and their head counts by season, slot and task.
    private readonly Dictionary<(string Skills, PeakWage? Wage), Team> _teams = [];
    private Cost _found = new();

    /// <summary>Generous for a solver process that is already running.</summary>
    public static TimeSpan TimeToReserve(Problem problem)
    {
        double cells = (double)problem.Seasons.Length * problem.Workers.Length * problem.Calendar.Slots;
        int shared = problem.Design is null ? 0 : problem.Windows.Count(AlikeWindows.MayShare);
        double tables = problem.Windows.Length - shared + (problem.Tools.Length * (double)problem.Calendar.Slots);
        tables *= 1 + problem.Reserves.Length + problem.Tools.Count(tool => tool.MoveCost is not null);
        return TimeSpan.FromSeconds(
            0.1
                + (cells * (problem.Design is null ? SecondsPerCell : SecondsPerDesignedCell))
                + (shared * SecondsPerSharedWindow)
                + (tables * (5e-5 + (problem.ScenarioCount * 8e-8)))
        );
    }

    public Verification Run(Cost claimed)
    {
        var fairness = new FairnessModel(_last, problem);
        var pairs = new PairModel(_last, problem);
        var staffing = new Staffing(_last, problem);
        for (int next = 0; next < problem.Workers.Length; )
        {
            if (VerifyWorkers(ref next, fairness, pairs, staffing) is { } failure)
            {
                return failure;
            }
        }

        fairness.Price();
        pairs.Add();
        AddHeadCounts(staffing);
        PeakModel.Add(_last, problem, staffing);
        RecourseModel.Add(_last, problem, staffing, Tables.AroundCounts);
        return Solve(_last, out _) ?? Compare(claimed);
    }

    private Verification? VerifyWorkers(ref int next, FairnessModel whole, PairModel allPairs, Staffing staffing)
    {
        var piece = new LinearModel(deadline);
        var fairness = new FairnessModel(piece, problem);
        var pairs = new PairModel(piece, problem);
        var rows = new List<ScheduleVariables>();
        while (next < problem.Workers.Length && piece.Kinds.Count < VariablesPerPiece)
        {
            var worker = new WorkerModel(piece, problem, _times, next++, new Duties(roster, AreFixed: true));
            fairness.Measure(worker);
            pairs.Measure(worker);
            rows.AddRange(worker.Rows);
        }

        if (Solve(piece, out double[] values) is { } failure)
        {
            return failure;
        }

        rows.ForEach(row => Count(row, values));
        if (staffing.Stretches is { } stretches)
        {
            CountStretches(rows, values, stretches);
        }

        foreach ((FairnessModel.Pot pot, List<(int Load, int Share)> members) in fairness.Loads)
        {
            members.ForEach(member =>
                whole.Add(pot, Known("load", member.Load == LinearModel.Zero ? 0 : values[member.Load]), member.Share)
            );
        }

        foreach (((int, int, int, int) duty, int variable) in pairs.Duties)
        {
            allPairs.Duties[duty] = Known("duty", values[variable]);
        }

        return null;
    }

    private void Count(ScheduleVariables row, double[] values)
    {
        (string, PeakWage?) key = (
            string.Join('\0', row.Worker.Skills),
            problem.PeakWages.FirstOrDefault(wage => wage.Counts(row.Worker))
        );
        if (!_teams.TryGetValue(key, out Team? team))
        {
            _teams[key] = team = new Team(row.Worker, []);
        }

        foreach (Choice duty in row.Planned)
        {
            int cell = (((row.Season * problem.Calendar.Slots) + duty.Slot) * problem.Tasks.Length) + duty.Task;
            team.Heads[cell] = team.Heads.GetValueOrDefault(cell) + (int)values[duty.Variable];
        }
    }

    private void CountStretches(List<ScheduleVariables> rows, double[] values, StretchStaffing stretches)
    {
        int one = Known("stretch", 1);
        foreach (ScheduleVariables row in rows)
        {
            foreach (Piece piece in row.Content!.Pieces.Where(piece => values[piece.Variable] == 1))
            {
                stretches.Add(row.Season, piece with { Variable = one }, row.Worker, one);
            }
        }
    }

    private void AddHeadCounts(Staffing staffing)
    {
        foreach (Team team in _teams.Values)
        {
            foreach ((int cell, int heads) in team.Heads)
            {
                (int period, int task) = Math.DivRem(cell, problem.Tasks.Length);
                staffing.Add(
                    period / problem.Calendar.Slots,
                    period % problem.Calendar.Slots,
                    task,
                    Known("heads", heads),
                    team.Member
                );
            }
        }
    }

    private int Known(string kind, double value) => _last.Add(kind, value, value, value);

    /// <summary>Adds the piece's cost to what was found so far, or says why not.</summary>
    private Verification? Solve(LinearModel piece, out double[] values)
    {
        double[] solution = [];
        var request = new SolverRequest(
            piece.ToMatrix(withStart: false),
            Engine.QuietCpSat,
            SolverParameters.Verification,
            deadline
        );
        Finished Attempt() =>
            solver.Run(request, reply => solution = reply is Solution found ? found.Values : solution);

        // A process can be lost through no fault of this piece, such as to a Ctrl-C while it was starting.
        Finished finished = Attempt() is { Status: not SolverStatus.Failed } first ? first : Attempt();
        values = solution;
        switch (finished.Status)
        {
            case SolverStatus.Optimal:
                _found = piece.Costs.AddTo(_found, values);
                return null;
            case SolverStatus.Infeasible:
                string rule = piece.BrokenByStart() is { } cause
                    ? $": it breaks {cause.Rule}{(cause.Worker is { } worker ? $" for {worker.Name}" : "")}"
                    : "";
                return new Verification(Verdict.Disagreed, $"OR-Tools finds the roster infeasible{rule}.");
            case SolverStatus.Stopped:
                throw new OperationCanceledException();
            default:
                return new Verification(Verdict.Unfinished, finished.Reason);
        }
    }

    private Verification Compare(Cost claimed)
    {
        var (ours, theirs) = (claimed.Parts.Add(("total", claimed.Total)), _found.Parts.Add(("total", _found.Total)));
        for (int i = 0; i < ours.Length; i++)
        {
            if (!(Math.Abs(ours[i].Value - theirs[i].Value) <= Cost.Tolerance(_found.Total)))
            {
                return new Verification(
                    Verdict.Disagreed,
                    Invariant(
                        $"The {ours[i].Name} cost is {ours[i].Value} by the checker and {theirs[i].Value} by OR-Tools."
                    )
                );
            }
        }

        return new Verification(Verdict.Agreed);
    }

    private sealed record Team(Worker Member, Dictionary<int, int> Heads);
}
