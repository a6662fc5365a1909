using Workforce.Core;
using Workforce.Exact.Isolation;
using Workforce.Exact.Modelling;
using static System.FormattableString;

namespace Workforce.Exact.Solving;

/// <summary>The callbacks run on the calling thread, and should be quick.</summary>
internal sealed record DirectOptions
{
    /// <summary>The warm start, which must be legal.</summary>
    public Roster? Start { get; init; }

    public int Threads { get; init; } = 1;

    public int Seed { get; init; } = 1;

    /// <summary>Each roster from the solver that the checker finds legal and cheaper than the solver's last.</summary>
    public Action<Roster, Assessment>? OnRoster { get; init; }

    /// <summary>Each rise of the bound.</summary>
    public Action<double>? OnBound { get; init; }
}

/// <summary>
/// The best roster that the solver returned, checked, and its bound. The bound is null where there is none, and where a
/// legal roster refuted it; bounds already passed to the callback are then void too.
/// </summary>
internal sealed record DirectResult(
    SolverStatus Status,
    Roster? Roster,
    Assessment? Assessment,
    double? Bound,
    bool WarmStartAccepted,
    ImmutableArray<string> Warnings
);

/// <summary>One solve of the direct model, which trusts nothing that the checker can test.</summary>
internal sealed class DirectSolve(Problem problem, DirectOptions options)
{
    private DirectResult _result = new(SolverStatus.Stopped, null, null, null, false, []);
    private double _cheapest;
    private bool _refuted;

    public DirectResult Run(SolverProcess solver, Deadline deadline)
    {
        Roster? start = options.Start;
        _cheapest = start is null ? double.PositiveInfinity : Checker.Assess(problem, start).Cost.Total;
        RosterModel? model = null;
        Finished finished = solver.Run(
            () =>
            {
                ModelSize.ThrowIfHopeless(problem);
                model = RosterModel.Direct(problem, start, deadline);
                return SolverParameters.ToOptimise(
                    model.Model.ToMatrix(start is not null),
                    options.Threads,
                    options.Seed,
                    deadline
                );
            },
            reply => Receive(model!, reply)
        );

        if (finished.Status == SolverStatus.Failed)
        {
            Warn(finished.Reason);
        }
        else if (finished.Status == SolverStatus.Infeasible)
        {
            _result = _result with { Bound = null };
            Refute(double.MaxValue, "called the problem infeasible");
        }

        return _result with
        {
            Status = _refuted ? SolverStatus.Failed : finished.Status,
        };
    }

    private void Receive(RosterModel model, Reply reply)
    {
        switch (reply)
        {
            case StartAccepted:
                _result = _result with { WarmStartAccepted = true };
                break;
            case Solution solution:
                Consider(model.ReadRoster(solution.Values));
                break;
            case LowerBound { Value: var bound } when !_refuted && bound >= 0 && !(bound <= _result.Bound):
                _result = _result with { Bound = bound };
                if (!Refute(bound, Invariant($"gave a bound of {bound}")))
                {
                    options.OnBound?.Invoke(bound);
                }

                break;
        }
    }

    private void Consider(Roster roster)
    {
        if (_result.Roster?.Duties.SequenceEqual(roster.Duties) == true)
        {
            return;
        }

        Assessment assessment = Checker.Assess(problem, roster);
        if (!assessment.IsLegal)
        {
            Warn($"A roster from the solver was dropped, because it breaks {assessment.Broken[0].Rule}.");
        }
        else if (!(assessment.Cost.Total >= _result.Assessment?.Cost.Total))
        {
            _result = _result with { Roster = roster, Assessment = assessment };
            _cheapest = Math.Min(_cheapest, assessment.Cost.Total);
            Refute(_result.Bound, Invariant($"gave a bound of {_result.Bound}"));
            options.OnRoster?.Invoke(roster, assessment);
        }
    }

    private bool Refute(double? bound, string claim)
    {
        if (bound > _cheapest + Cost.Tolerance(_cheapest))
        {
            (_refuted, _result) = (true, _result with { Bound = null });
            Warn(
                Invariant(
                    $"The solver {claim}, yet a roster that keeps every rule costs {_cheapest}. Its bound was dropped."
                )
            );
        }

        return _refuted;
    }

    private void Warn(string warning) =>
        _result = _result.Warnings.Contains(warning)
            ? _result
            : _result with
            {
                Warnings = _result.Warnings.Add(warning),
            };
}
