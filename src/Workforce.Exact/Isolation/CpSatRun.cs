using Google.OrTools.Sat;
using static System.FormattableString;

namespace Workforce.Exact;

/// <summary>One run of CP-SAT, inside the solver process.</summary>
internal static class CpSatRun
{
    public static Finished Solve(SolverRequest request, Action<Reply> send)
    {
        var translated = new CpSatModel(request.Matrix);
        var model = new CpModel();
        model.Model.Variables.Add(translated.Proto.Variables);
        model.Model.Constraints.Add(translated.Proto.Constraints);
        (model.Model.Objective, model.Model.SolutionHint) = (translated.Proto.Objective, translated.Proto.SolutionHint);

        // Stopping a little early spares the process from being killed at the deadline.
        double left = Math.Min(request.Deadline.SecondsLeft, 1e9), seconds = Math.Max(0, left - Math.Min(0.05 * left, 0.1));
        bool logs = request.Matrix.HasStart;
        using var solver = new CpSolver
        {
            StringParameters = Invariant($"{request.Parameters} max_time_in_seconds:{seconds:F3} catch_sigint_signal:false log_to_stdout:false log_search_progress:{(logs ? "true" : "false")}"),
        };

        if (logs)
        {
            solver.SetLogCallback(line =>
            {
                if (line.StartsWith("#1 ", StringComparison.Ordinal) && line.Contains("complete_hint", StringComparison.Ordinal))
                {
                    send(new StartAccepted());
                }
            });
        }

        using Watcher? watcher = request.Streams ? new Watcher(response => send(new Solution(translated.Values(response)))) : null;
        if (request.Streams)
        {
            solver.SetBestBoundCallback(bound => send(new LowerBound(bound)));
        }

        CpSolverStatus status = solver.Solve(model, watcher);
        CpSolverResponse last = solver.Response!;
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            send(new Solution(translated.Values(last)));
            send(new LowerBound(last.BestObjectiveBound));
        }

        return status switch
        {
            CpSolverStatus.Optimal => new Finished(SolverStatus.Optimal),
            CpSolverStatus.Infeasible => new Finished(SolverStatus.Infeasible),
            CpSolverStatus.ModelInvalid => new Finished(SolverStatus.Failed, $"OR-Tools refused the model: {last.SolutionInfo.Split('\n')[0]}"),
            _ => new Finished(SolverStatus.Stopped),
        };
    }

    private sealed class Watcher(Action<CpSolverResponse> found) : SolutionCallback
    {
        public override void OnSolutionCallback() => found(Response());
    }
}
