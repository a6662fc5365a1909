using Workforce.Core;

namespace Workforce.Planning.Analysing;

/// <summary>The best cost with a few more or fewer workers on one contract than the plan has. Other contracts hire as they like.</summary>
internal sealed class HeadCountStudy
{
    private const string Beyond = "beyond the pool";
    private const int PointsEachSide = 3;
    private const int MostContractsWithoutPool = 3;

    /// <summary>A step is about this share of the head count, and at least one worker.</summary>
    private const double StepShare = 0.04;

    private readonly Plan _plan;
    private readonly string _contract;
    private readonly int _present;
    private readonly int _hired;
    private readonly List<HeadCountPoint> _points;

    /// <summary>The plan's problem, with as many workers after its own as the pool lacks.</summary>
    private readonly Problem _problem;

    /// <summary>In the order of hiring: first those whom the plan cannot do without, or uses most.</summary>
    private readonly int[] _pool;

    private HeadCountStudy(Plan plan, string contract)
    {
        (_plan, _contract, _hired) = (plan, contract, plan.Assessment.Hired.GetValueOrDefault(contract));
        Worker[] members = [.. plan.Problem.Workers.Where(worker => worker.Contract == contract)];
        _present = members.Count(worker => !worker.Pooled);
        _points = [new HeadCountPoint(_present + _hired, Bracket.Of(plan))];

        int step = Math.Max(1, (int)((_present + _hired) * StepShare));
        _problem = Enlarged(_hired + (PointsEachSide * step) - (members.Length - _present));
        Dictionary<int, int> duties = plan.Roster.Duties.CountBy(duty => duty.Worker).ToDictionary();
        _pool =
        [
            .. Enumerable
                .Range(0, _problem.Workers.Length)
                .Where(w =>
                    _problem.Workers[w].Pooled
                    && (_problem.Workers[w].Contract == contract || w >= plan.Problem.Workers.Length)
                )
                .OrderByDescending(IsCommitted)
                .ThenByDescending(duties.GetValueOrDefault),
        ];
        int committed = _pool.Count(IsCommitted);
        Hires =
        [
            .. Enumerable
                .Range(-PointsEachSide, (2 * PointsEachSide) + 1)
                .OrderBy(Math.Abs)
                .Skip(1)
                .Select(steps => _hired + (steps * step))
                .Where(hires => hires >= committed && hires <= _pool.Length),
        ];
    }

    /// <summary>The numbers of hires to try, from the nearest to the plan's outwards.</summary>
    public int[] Hires { get; }

    public HeadCountCurve? Curve =>
        _points.Count > 1
            ? new HeadCountCurve(_contract, _present + _hired, [.. _points.OrderBy(point => point.HeadCount)])
            : null;

    /// <summary>One for each contract with a pool or, where there is none, for the largest contracts.</summary>
    public static HeadCountStudy[] Of(Plan plan)
    {
        ImmutableArray<Worker> workers = plan.Problem.Workers;
        IEnumerable<string> contracts = workers.Any(worker => worker.Pooled)
            ? workers.Where(worker => worker.Pooled).Select(worker => worker.Contract).Distinct()
            : workers
                .CountBy(worker => worker.Contract)
                .OrderByDescending(count => count.Value)
                .Take(MostContractsWithoutPool)
                .Select(count => count.Key);
        return [.. contracts.Select(contract => new HeadCountStudy(plan, contract))];
    }

    /// <summary>False where no time was left. Those hired are paid and keep their rules with or without duties, and the rest may work no day.</summary>
    public bool Try(int hires, SideSolves solves, TimeSpan time)
    {
        Worker[] workers = [.. _problem.Workers];
        ImmutableArray<bool> never = [.. new bool[_problem.Calendar.Days]];
        foreach ((int place, int w) in _pool.Index())
        {
            workers[w] = place < hires ? workers[w] with { Retained = true } : workers[w] with { Days = never };
        }

        HashSet<int> released = [.. _pool[hires..]];
        Problem posed = _problem with { Workers = [.. workers] };
        if (
            solves.Solve(
                posed,
                time,
                Roster.Of(posed, _plan.Roster.Duties.Where(duty => !released.Contains(duty.Worker)))
            )
            is not { } outcome
        )
        {
            return false;
        }

        _points.Add(
            new HeadCountPoint(
                _present + hires,
                outcome is Plan plan ? Bracket.Of(plan) : null,
                outcome is Failure { ProvenInfeasible: true }
            )
        );
        return true;
    }

    private bool IsCommitted(int w) =>
        _problem.Workers[w].Retained
        || _problem.Workers[w].Pins.Any(pin => pin.Task != Roster.Idle)
        || Enumerable
            .Range(0, _problem.Seasons.Length)
            .Any(season =>
                Enumerable
                    .Range(0, _problem.Calendar.Slots)
                    .Any(slot => _problem.Published.Settled(season, w, slot) != Roster.Idle)
            );

    // A copy of the contract goes last, so that every worker keeps their number.
    private Problem Enlarged(int more)
    {
        if (
            more <= 0
            || _plan.Problem.Spec is not { } spec
            || spec.Contracts.FirstOrDefault(contract => contract.Name == _contract) is not { } terms
        )
        {
            return _plan.Problem;
        }

        try
        {
            return (
                spec with
                {
                    Contracts = [.. spec.Contracts, terms with { Name = Beyond, Pool = more }],
                    Shifts =
                    [
                        .. spec.Shifts.Select(shift =>
                            shift.Contracts?.Contains(_contract, StringComparer.OrdinalIgnoreCase) == true
                                ? shift with
                                {
                                    Contracts = [.. shift.Contracts, Beyond],
                                }
                                : shift
                        ),
                    ],
                }
            ).Build();
        }
        catch (InputException)
        {
            // The problem is at a limit of size, so the curve ends with the pool.
            return _plan.Problem;
        }
    }
}
