using System.Diagnostics;
using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Exact;
using Workforce.Exact.Conflicts;
using Workforce.Exact.Isolation;
using Workforce.Search.Context;
using Workforce.Search.Design;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;

namespace Workforce.Planning.Explaining;

/// <summary>
/// Says why a problem is impossible. The search cannot prove that hard demand is beyond the staff, and the direct model
/// of a large problem would take too long. So while a solve has no legal roster, this tries small parts of the problem
/// beside it.
/// </summary>
/// <param name="limit">From the same origin as the solve's time limit.</param>
internal sealed class Diagnosis(
    Problem problem,
    TimeSpan limit,
    TimeSpan alreadySpent,
    IProgress<SolveProgress>? progress,
    CancellationToken cancellation
) : IProgress<SolveProgress>, IDisposable
{
    private const int MostLines = 25;

    /// <summary>The share of the time left in which a clash is looked for. The rest is for making it small.</summary>
    private const double BesideShare = 0.75;

    /// <summary>Most solves have a legal roster by then, and never pay for any of this.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(1);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _refuted = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly CancellationTokenSource _needless = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private ExactSolver? _solver;
    private ConflictSearch? _search;
    private Task? _beside;
    private TimeSpan? _searchingSince;

    /// <summary>Ends the solve once it is proven hopeless, or the caller cancels.</summary>
    public CancellationToken Stop => _refuted.Token;

    private TimeSpan Elapsed => alreadySpent + Stopwatch.GetElapsedTime(_start);

    private ConflictSearch Conflicts => _search ??= (_solver = new ExactSolver()).Conflicts(problem);

    private bool HasHardLimits =>
        problem.Windows.Any(window => window.IsHard)
        || problem.Tools.Any(tool => tool.RentalCost is null)
        || problem.Pairs.Any(limit => limit.IsHard);

    public void Report(SolveProgress value)
    {
        lock (_lock)
        {
            _searchingSince ??= value.Phase == "preparing" ? null : Elapsed;
            if (value.Cost is not null)
            {
                _needless.Cancel();
            }
            else if (
                _beside is null
                && Elapsed - _searchingSince > HeadStart
                && (HasHardLimits || problem.Design is not null)
            )
            {
                _beside = Task.Factory.StartNew(
                    LookBeside,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
        }

        progress?.Report(value);
    }

    /// <summary>Adds the conflict to a failure that the solve proved, or this did.</summary>
    public Failure Explain(Failure failure)
    {
        Deadline deadline = Deadline.After(limit - Elapsed, cancellation);
        int? unschedulable =
            failure.ProvenInfeasible && problem.Design is null && !deadline.HasPassed
                ? FindUnschedulable(cancellation)
                : null;
        if (unschedulable is not null || !failure.ProvenInfeasible)
        {
            _needless.Cancel();
        }

        _beside?.GetAwaiter().GetResult();
        bool isOneWorkers = _search?.Clash is null && RefutesDesignedWorker(deadline, cancellation);
        if (!failure.ProvenInfeasible && _search?.Clash is null)
        {
            return failure;
        }

        progress?.Report(new SolveProgress("finding what clashes", Elapsed, null, null, 0, null));
        if (unschedulable is { } worker)
        {
            Conflicts.TryWorker(worker, deadline);
        }
        else if (_beside is null && !isOneWorkers)
        {
            Conflicts.TryCounting(deadline);
        }

        Conflict? conflict = Conflicts.Explain(deadline);
        string reason = conflict is null
            ? $"{failure.Reason} Time ended before the clash was traced; a longer time limit will name it."
            : Words(conflict);
        return failure with { ProvenInfeasible = true, Reason = reason, Conflict = conflict };
    }

    public void Dispose()
    {
        _needless.Cancel();
        _beside?.Wait(CancellationToken.None);
        _solver?.Dispose();
        _needless.Dispose();
        _refuted.Dispose();
    }

    private static string Words(Conflict conflict)
    {
        int count = conflict.Items.Length;
        List<string> lines =
        [
            count == 1 ? "No roster can keep this:" : Message.Of($"No roster can keep these {count:N0} together:"),
            .. conflict.Items.Take(MostLines).Select(item => $"  {item}"),
        ];
        if (count > MostLines)
        {
            lines.Add(Message.Of($"  ... and {count - MostLines:N0} more, listed under conflict in failure.json."));
        }

        if (!conflict.IsMinimal)
        {
            lines.Add("Time ended before each was shown to be needed, so some may be bystanders.");
        }
        else if (count > 1)
        {
            lines.Add("Each is needed for this clash: without any one of them, the others can be kept.");
        }

        return string.Join('\n', lines);
    }

    private void LookBeside()
    {
        Deadline deadline = Deadline.After((limit - Elapsed) * BesideShare, _needless.Token);
        if (RefutesDesignedWorker(deadline, _needless.Token) || Conflicts.TryCounting(deadline))
        {
            _refuted.Cancel();
        }
    }

    /// <summary>The search for designed shifts proves nothing about one worker, so OR-Tools is asked about its suspect.</summary>
    private bool RefutesDesignedWorker(Deadline deadline, CancellationToken stop) =>
        problem.Design is not null
        && !deadline.HasPassed
        && FindUnschedulable(stop) is { } worker
        && Conflicts.TryWorker(worker, deadline);

    // Without demand, building a first roster is only the pricing problem of each worker who must have a schedule.
    private int? FindUnschedulable(CancellationToken stop)
    {
        var model = new SearchModel(
            problem with
            {
                Windows = [],
                Reserves = [],
                PeakWages = [],
                Tools = [],
                Fairness = [],
                Pairs = [],
                Risk = null,
            },
            Environment.ProcessorCount
        );
        var budget = new Budget((limit - Elapsed) / 2, null, stop);
        if (problem.Design is not null)
        {
            return DesignSearch.FindUnschedulable(new DesignModel(model), budget);
        }

        Construction.Run(new ThreadContext(model, seed: 1, budget), null, out UnschedulableWorker? unschedulable);
        return unschedulable?.Worker;
    }
}
