using System.Diagnostics;
using Workforce.Core;
using Workforce.Exact;
using Workforce.Exact.Modelling;
using Workforce.Exact.Solving;
using Workforce.Search.Design;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using static System.FormattableString;

namespace Workforce.Planning.Phases;

/// <summary>One solve, phase by phase. Time for checking and verifying is set aside first.</summary>
internal sealed class SolveRun : IDisposable
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(200);

    private readonly Problem _problem;
    private readonly SolveOptions _options;
    private readonly ExactSolver _verifier;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenSource _stop;
    private readonly Scoreboard _board;
    private readonly ExactSteps _exact;
    private readonly TimeReserve _time;

    public SolveRun(
        Problem problem,
        SolveOptions options,
        ExactSolver solver,
        ExactSolver verifier,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        (_problem, _options, _verifier, _cancellation) = (problem, options, verifier, cancellation);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _board = new Scoreboard(options, progress, _stop.Cancel);
        _board.Prove("an earlier count", options.KnownBound);
        _time = new TimeReserve(problem, options.TimeLimit, _board);
        _exact = new ExactSteps(problem, options, solver, _board, _time.LeftToSolve, _stop);
    }

    /// <summary>Gives up early if no legal roster has been found once <paramref name="giveUpAfter"/> has elapsed.</summary>
    public Outcome Run(TimeSpan? giveUpAfter)
    {
        using Activity? span = Telemetry.Source.StartActivity("solve");
        SearchPhase? search = null;
        var watch = new Timer(_ => Watch(giveUpAfter), null, ReportEvery, ReportEvery);
        try
        {
            if (_options.Algorithm == Algorithm.Exact)
            {
                OfferStart();
            }
            else
            {
                search = new SearchPhase(_problem, _options, _board, _exact, _time.LeftToSolve, _stop.Token);
                search.Run();
            }

            // The exact solve takes what time the search has left, and is the last resort where that found nothing.
            if (search is null || _options.UseExact || _board.Roster is null)
            {
                _board.Phase = "solving exactly";
                _exact.Solve(_time.LeftToSolve(), _options.Threads, mustTry: search is null);
            }
        }
        finally
        {
            // Waits for a report under way, so that none arrives after the solve.
            watch.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }

        Outcome outcome = (search?.Repeatable ?? _board.Roster) switch
        {
            null => Fail(search),
            var roster when HasSearched(search) => Conclude(roster, search),
            var roster when roster.Duties.Any() => ConcludeUnsearched(roster, search),
            _ => Fail(search),
        };
        _board.Report();
        return outcome with { Warnings = _board.Warnings };
    }

    public void Dispose() => _stop.Dispose();

    private void Watch(TimeSpan? giveUpAfter)
    {
        _board.Report();
        if (_board.Cost is null && _board.Elapsed > giveUpAfter)
        {
            _stop.Cancel();
        }
    }

    private void OfferStart()
    {
        if (_options.StartFrom is { } start && Checker.Assess(_problem, start) is var assessment)
        {
            _board.Warn(
                assessment.IsLegal
                    ? []
                    : [$"The exact solve started cold, because the start roster breaks {assessment.Broken[0].Rule}."]
            );
            if (assessment.IsLegal)
            {
                _board.Offer(assessment.Cost.Total, () => start, "start");
            }
        }
    }

    /// <summary>Some method worked on the roster, or a bound made that needless.</summary>
    private bool HasSearched(SearchPhase? search) =>
        search?.HasSearched == true || _exact.Summary?.Cost is not null || _board.IsWithinGap;

    private string WhyUnsearched()
    {
        string cause = (_cancellation.IsCancellationRequested, _options.Iterations) switch
        {
            (true, _) => "the solve was stopped",
            (_, not null) when _time.LeftToSolve() > TimeSpan.Zero => "the iterations were used up",
            _ => "the time limit was used up",
        };
        return $"No search took place, because {cause} first.";
    }

    private Plan ConcludeUnsearched(Roster roster, SearchPhase? search)
    {
        _board.Warn([$"{WhyUnsearched()} This roster is a first draft, and may be far dearer than the best."]);
        return Conclude(roster, search);
    }

    private Roster WithoutSpareDuties(Roster roster, SearchPhase? search)
    {
        SearchModel model = search?.Model ?? new SearchModel(_problem, _options.Threads);
        DesignModel? design = _problem.Design is null
            ? null
            : search?.Design ?? new DesignModel(model, _options.Threads);
        Solution lean = design is null
            ? SpareDuties.Remove(model, model.ToCells(roster))
            : Tidying.Run(design, design.ToSolution(roster));
        roster = design?.ToRoster(lean) ?? model.ToRoster(lean.Cells);
        if (lean.Cost < _board.Cost - Cost.Tolerance(lean.Cost) / 2)
        {
            _board.Offer(lean.Cost, () => roster, "removing spare duties");
        }

        return roster;
    }

    private Plan Conclude(Roster roster, SearchPhase? search)
    {
        roster = WithoutSpareDuties(roster, search);
        _board.Phase = "verifying";
        using Activity? span = Telemetry.Source.StartActivity("verify");

        // Whoever gave a start roster may already know its pool workers by their numbers.
        roster = _options.StartFrom is null ? WorkerGroups.HiredFirst(_problem, roster) : roster;
        Assessment assessment = Check(roster);
        bool verified = Verify(roster, assessment);
        return new Plan(_problem, roster, assessment)
        {
            Bound = _board.Bound is { } bound ? Math.Min(bound, assessment.Cost.Total) : null,
            Verified = verified,
            StoppedBy =
                _board.IsOptimal ? StopReason.Optimal
                : _board.IsWithinGap ? StopReason.Gap
                : _cancellation.IsCancellationRequested ? StopReason.Cancelled
                : search?.Repeatable is not null ? StopReason.Iterations
                : StopReason.TimeLimit,
            Search = search?.Summary,
            Exact = _exact.Summary,
            Progress = _board.Milestones,
        };
    }

    /// <summary>Holds the search to the checker.</summary>
    private Assessment Check(Roster roster)
    {
        Assessment assessment = Checker.Assess(_problem, roster);
        if (assessment.Broken is [var breach, ..])
        {
            throw new InternalFaultException(
                $"The search returned a roster that breaks {breach.Rule}: {breach.Worker} {breach.Reason}."
            );
        }

        double total = assessment.Cost.Total;
        return Math.Abs(total - _board.Cost!.Value) <= Cost.Tolerance(total)
            ? assessment
            : throw new InternalFaultException(
                Invariant($"The search priced its roster at {_board.Cost}, and the checker at {total}.")
            );
    }

    /// <summary>Holds the checker to OR-Tools. False, with a warning, if that gave no verdict.</summary>
    private bool Verify(Roster roster, Assessment assessment)
    {
        TimeSpan allowed = _time.LeftToVerify(_cancellation.IsCancellationRequested);
        Verification verification = _verifier.Verify(_problem, roster, assessment.Cost, allowed);
        if (verification.Verdict == Verdict.Disagreed)
        {
            throw new InternalFaultException($"OR-Tools does not agree with the checker. {verification.Reason}");
        }

        bool agreed = verification.Verdict == Verdict.Agreed;
        _board.Warn(agreed ? [] : [$"The roster is not verified. {verification.Reason}"]);
        return agreed;
    }

    private Failure Fail(SearchPhase? search)
    {
        string? worker = search?.Unschedulable is { } index ? _problem.Workers[index].Name : null;
        if (_exact.ProvedInfeasible || search?.ProvedInfeasible == true)
        {
            return new Failure(
                true,
                worker is null
                    ? "No roster keeps every rule, pin, hard demand and hard tool limit together."
                    : $"No choice of duties keeps all the rules and pins of {worker}."
            );
        }

        if (search is not null && worker is null && !HasSearched(search))
        {
            return new Failure(false, WhyUnsearched());
        }

        string when = _cancellation.IsCancellationRequested ? "before the solve was stopped" : "in the time given";
        return new Failure(
            false,
            worker is null
                ? $"No roster that keeps every rule was found {when}."
                : $"No duties that keep all the rules and pins of {worker} were found {when}."
        );
    }
}
