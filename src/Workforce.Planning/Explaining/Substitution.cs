using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;

namespace Workforce.Planning.Explaining;

/// <summary>
/// Ranks who can take one duty with nothing else changed. Each candidate's own row goes through the checker, and demand
/// and tools do once for each set of skills, so the time grows only in step with the staff.
/// </summary>
internal sealed class Substitution
{
    private readonly Problem _problem;
    private readonly Duty _duty;
    private readonly int _slot;
    private readonly Assessment _before;

    /// <summary>The roster without the duty.</summary>
    private readonly Roster _open;
    private readonly ILookup<int, Duty> _dutiesByWorker;
    private readonly RecourseChecker _openRecourse;
    private readonly Dictionary<string, RecourseChecker> _recourseBySkills = [];
    private readonly Dictionary<int, long[]> _loadsByGroup = [];
    private readonly Dictionary<string, double> _peakRiseByContract = [];
    private readonly LimitFindings _openPairs;

    private Substitution(Problem problem, Roster roster, Duty duty)
    {
        (_duty, _slot, _before) = (
            duty,
            problem.Calendar.SlotOf(duty.Day, duty.Period),
            Checker.Assess(problem, roster)
        );

        // An absence lets a frozen day gain the duty that covers it.
        _problem = problem with
        {
            Published = problem.Published with
            {
                Vacancies = problem.Published.Vacancies.Add((duty.Season, _slot, duty.Task)),
            },
        };
        _open = Roster.Of(problem, roster.Duties.Where(other => other != duty));
        _dutiesByWorker = _open.Duties.ToLookup(other => other.Worker);
        _openRecourse = new RecourseChecker(_problem, _open);
        _openPairs = PairsOn(_open);
    }

    /// <summary>The duty puts its worker in a reserve, whose use depends on their skills.</summary>
    private bool IsOnCall => _problem.Reserves.Any(reserve => reserve.Task == _duty.Task);

    /// <summary>A breach that the roster already has is held against nobody.</summary>
    /// <exception cref="ArgumentException">The roster does not hold the duty.</exception>
    public static Cover Rank(Problem problem, Roster roster, Duty duty) =>
        roster.Duties.Contains(duty)
            ? new Substitution(problem, roster, duty).Rank()
            : throw new ArgumentException($"{duty} is not in the roster.", nameof(duty));

    private Cover Rank()
    {
        double open = Checker.Assess(_problem, _open).Cost.Total;
        (List<Substitute> able, List<Obstacle> unable) = ([], []);
        foreach ((int w, Worker worker) in _problem.Workers.Index().Where(worker => worker.Index != _duty.Worker))
        {
            if (_open[_duty.Season, w, _slot] is not Roster.Idle and var task)
            {
                unable.Add(
                    new Obstacle(
                        worker,
                        [
                            new Breach(
                                "busy",
                                _problem.Seasons[_duty.Season].Name,
                                worker.Name,
                                _duty.Day,
                                $"already has {_problem.Tasks[task].Name}"
                            ),
                        ]
                    )
                );
                continue;
            }

            Problem alone = _problem with
            {
                Workers = [worker],
                Published = _problem.Published.Of([w]),
                Windows = [],
                Tools = [],
                Reserves = [],
                PeakWages = [],
                Fairness = [],
                Pairs = [],
                Probabilities = [1],
                Risk = null,
            };
            Roster idle = Roster.Of(alone, _dutiesByWorker[w].Select(duty => duty with { Worker = 0 }));
            Roster busy = Roster.Of(alone, idle.Duties.Append(_duty with { Worker = 0 }));
            (Assessment without, Assessment taken, RecourseChecker recourse) = (
                Checker.Assess(alone, idle),
                Checker.Assess(alone, busy),
                RecourseWith(w)
            );
            bool isPaired = _problem.Pairs.Any(pair => pair.Workers.Contains(w));
            LimitFindings pairs = isPaired
                ? PairsOn(Roster.Of(_problem, _open.Duties.Append(_duty with { Worker = w })))
                : _openPairs;
            ImmutableArray<Breach> breaches =
            [
                .. New(taken.Broken, without.Broken),
                .. New(recourse.Breaches, _before.Broken),
                .. New(pairs.Breaches, _before.Broken),
            ];
            if (breaches.IsEmpty)
            {
                double extra =
                    taken.Cost.Total
                    - without.Cost.Total
                    + recourse.Cost.Total
                    - _openRecourse.Cost.Total
                    + pairs.Bent.Sum(bent => bent.Cost)
                    - _openPairs.Bent.Sum(bent => bent.Cost)
                    + PeakRise(w)
                    + Unfairness(w, new WorkedSchedule(alone, busy, _duty.Season, 0));
                able.Add(new Substitute(worker, open + extra, taken.Hired.Count > without.Hired.Count));
            }
            else
            {
                unable.Add(new Obstacle(worker, breaches));
            }
        }

        // Rounding keeps equal choices in the problem's order.
        return new Cover(
            _duty,
            _before.Cost.Total,
            open,
            [.. New(_openRecourse.Breaches.Concat(_openPairs.Breaches), _before.Broken)],
            [.. able.OrderBy(each => Math.Round(each.Total - open, 6))],
            [.. unable]
        );
    }

    // A duty can only bring a worker closer to a minimum that they already miss, though the figures in its breach change.
    private static IEnumerable<Breach> New(IEnumerable<Breach> after, ImmutableArray<Breach> before) =>
        after.Where(breach =>
            !breach.IsExcused
            && !before.Any(old =>
                old == breach || (breach.IsShortfall && old with { Reason = breach.Reason } == breach)
            )
        );

    private LimitFindings PairsOn(Roster roster)
    {
        var findings = new LimitFindings(_problem);
        PairChecker.Check(_problem, roster, findings);
        return findings;
    }

    private RecourseChecker RecourseWith(int w)
    {
        string skills = string.Join(
            '\n',
            _problem
                .Workers[w]
                .Skills.Where(skill =>
                    _problem.Windows.Any(window => window.Skill == skill && (IsOnCall || Feeds(window)))
                )
                .Order(StringComparer.Ordinal)
        );
        if (!_recourseBySkills.TryGetValue(skills, out RecourseChecker? recourse))
        {
            _recourseBySkills[skills] = recourse = new RecourseChecker(
                _problem,
                Roster.Of(_problem, _open.Duties.Append(_duty with { Worker = w }))
            );
        }

        return recourse;
    }

    private double PeakRise(int w)
    {
        double Wages(Roster roster) => Checker.Peaks(_problem, roster).Sum(peak => peak.Cost);
        string contract = _problem.Workers[w].Contract;
        if (!_peakRiseByContract.TryGetValue(contract, out double rise) && !_problem.PeakWages.IsEmpty)
        {
            rise = Wages(Roster.Of(_problem, _open.Duties.Append(_duty with { Worker = w }))) - Wages(_open);
            _peakRiseByContract[contract] = rise;
        }

        return rise;
    }

    private bool Feeds(Window window) =>
        window.Season == _duty.Season && (window.CountsStretches || window.Holds(_slot, _duty.Task));

    private double Unfairness(int w, WorkedSchedule busy)
    {
        (int a, Account account) = _problem.Accounts.Index().First(each => _duty.Day < each.Item.EndDay);
        double rise = 0;
        foreach (
            (int index, FairnessGroup group) in _problem.Fairness.Index().Where(group => group.Item.Workers.Contains(w))
        )
        {
            if (!_loadsByGroup.TryGetValue(index, out long[]? loads))
            {
                _loadsByGroup[index] = loads = [
                    .. group.Workers.Select(member =>
                        Checker.Load(new WorkedSchedule(_problem, _open, _duty.Season, member), group, account)
                    ),
                ];
            }

            long[] after = [.. loads];
            after[group.Workers.IndexOf(w)] = Checker.Load(busy, group, account);
            rise += Checker.Unfairness(group, a, after) - Checker.Unfairness(group, a, loads);
        }

        return _problem.Seasons[_duty.Season].Weight * rise;
    }
}
