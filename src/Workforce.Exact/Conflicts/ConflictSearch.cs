using Workforce.Core;
using Workforce.Exact.Isolation;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Conflicts;

/// <summary>
/// Finds statements that no roster keeps together, and drops them by halves while that stays proven. It holds a true
/// conflict from its first proof on, so time may end at any point.
/// </summary>
internal sealed class ConflictSearch
{
    /// <summary>Up to this many coefficients, a row for each worker is quick enough to be used throughout.</summary>
    private const long SmallModel = 25_000;

    /// <summary>No question gets less, since the first must start the solver's process.</summary>
    private const double LeastSeconds = 2;

    private const double NarrowingSeconds = 3;
    private const int Span = 8;

    private readonly Problem _problem;
    private readonly SolverProcess _solver;
    private readonly Feasibility _feasibility;
    private readonly List<Statement> _all;
    private bool _thorough;

    public ConflictSearch(Problem problem, SolverProcess solver)
    {
        (_problem, _solver, _feasibility, _all) = (
            problem,
            solver,
            new Feasibility(problem, solver),
            Statement.AllOf(problem)
        );
    }

    /// <summary>The smallest set so far that is proven impossible.</summary>
    public List<Statement>? Clash { get; private set; }

    /// <summary>Whether one worker's own statements clash.</summary>
    public bool TryWorker(int worker, Deadline deadline) =>
        Try(
            Among([.. _all.Where(statement => statement.BindsWorkers || statement.Links)], w => w == worker),
            thorough: true,
            deadline
        ) == Answer.Impossible;

    /// <summary>Whether hard demand or tools clash with something in a part of the problem that stays small however many workers there are.</summary>
    public bool TryCounting(Deadline deadline) =>
        Parts()
            .TakeWhile(_ => !deadline.HasPassed)
            .Where(part =>
                part.Exists(statement =>
                    statement.Rule is Statement.Demand or Statement.Tools || statement.Pair is not null
                )
            )
            .Any(part => Try(part, thorough: false, Share(deadline, 6)) == Answer.Impossible);

    /// <summary>For a problem known to be infeasible. Null if time ended before any part of it was proven so.</summary>
    /// <exception cref="InternalFaultException">OR-Tools finds a roster after all.</exception>
    public Conflict? Explain(Deadline deadline)
    {
        if (Clash is null && Try(_all, thorough: true, deadline) is not Answer.Impossible and var answer)
        {
            return answer == Answer.Unknown
                ? null
                : throw new InternalFaultException(
                    "The problem was proven infeasible, yet OR-Tools finds a roster that keeps every rule."
                );
        }

        _thorough |= ModelSize.Terms(_problem, _problem.Workers) <= SmallModel;
        int[] doubtful = DropStatements([.. Clash!.Select(statement => statement.Id)], deadline);
        Narrow(
            deadline with
            {
                Timestamp = Math.Min(
                    Share(deadline, 3).Timestamp,
                    Deadline.After(TimeSpan.FromSeconds(NarrowingSeconds)).Timestamp
                ),
            }
        );

        // What was needed in a larger set is needed in this one, so only the doubtful are asked about again.
        _thorough = true;
        doubtful =
        [
            .. doubtful
                .Where(id => Clash!.Exists(statement => statement.Id == id))
                .SelectMany(id => DropStatements([id], deadline)),
        ];
        return new Conflict(
            [.. new ConflictWords(_problem, Clash!, _feasibility.Keeping(Clash!)).Items(RestsOnPast(deadline))],
            IsMinimal: doubtful.Length == 0
        );
    }

    private Answer Try(List<Statement> statements, bool thorough, Deadline deadline)
    {
        Answer answer = deadline.HasPassed ? Answer.Unknown : _feasibility.Ask(statements, thorough, deadline);
        if (answer == Answer.Impossible)
        {
            (Clash, _thorough) = (statements, _thorough || thorough);
        }

        return answer;
    }

    /// <summary>Roughly by size: each day, each skill, the limits that workers share, all terms of employment, short stretches, and everything.</summary>
    private IEnumerable<List<Statement>> Parts()
    {
        IEnumerable<int> days = Enumerable.Range(0, _problem.Calendar.Days);

        // Without the rules on what is done within them, designed shifts make a far smaller model.
        IEnumerable<List<Statement>> plainDays = _all.Exists(statement => statement.BindsContent)
            ? days.Select(day => Within(day, day + 1).FindAll(statement => !statement.BindsContent))
            : [];
        return plainDays
            .Concat(days.Select(day => Within(day, day + 1)))
            .Concat(_all.Select(statement => statement.Skill).OfType<string>().Select(OfSkill))
            .Append(_all.FindAll(statement => !statement.IsPersonal && !statement.BindsOne && !statement.Forces))
            .Append(_all.FindAll(statement => !statement.IsPersonal))
            .Concat(days.Where(day => day % (Span / 2) == 0).Select(day => Within(day, day + Span)))
            .Append(_all);
    }

    private List<Statement> OfSkill(string skill) =>
        Among(
            _all.FindAll(statement =>
                statement.Rule != Statement.Demand || _problem.Windows[statement.Targets[0].Index].Skill == skill
            ),
            w => _problem.Windows.First(window => window.Skill == skill).Counts(_problem.Workers[w])
        );

    private static List<Statement> Among(List<Statement> statements, Predicate<int> isIn) =>
        [
            .. statements
                .Select(statement => statement.BindsWorkers ? Only(statement, worker => isIn(worker.Index)) : statement)
                .OfType<Statement>(),
        ];

    /// <summary>Demand and tools on these days, against what bars duties and, over more than a day, what limits them.</summary>
    private List<Statement> Within(int first, int end)
    {
        bool Holds((int First, int Last) days) => days.First >= first && days.Last < end;
        bool IsPinnedHere(Statement pins) =>
            _problem
                .Workers[pins.Targets[0].Index]
                .Pins.Any(pin =>
                    pin.Source == pins.Source && _problem.Calendar.DayOf(pin.Slot) is var day && Holds((day, day))
                );
        return
        [
            .. _all.Where(statement =>
                    !statement.Forces
                    && (end - first > 1 || !statement.Links)
                    && (statement.Rule != Statement.Pins || IsPinnedHere(statement))
                )
                .Select(statement =>
                    statement.Rule is Statement.Demand or Statement.Tools
                        ? Only(statement, target => Holds(statement.DaysOf(_problem, target)))
                        : statement
                )
                .OfType<Statement>(),
        ];
    }

    private int[] DropStatements(int[] ids, Deadline deadline) =>
        [.. Drop(ids, deadline, gone => [.. Clash!.ExceptBy(gone, statement => statement.Id)])];

    /// <summary>Cuts each statement down to the days, or kinds of worker, that take part.</summary>
    private void Narrow(Deadline deadline)
    {
        foreach (
            Statement wide in Clash!
                .FindAll(statement => statement.Targets.Length > 1)
                .OrderBy(statement => statement.BindsWorkers)
        )
        {
            // Singling out some of many like workers would be true, but would tell the reader nothing.
            Target[][] parts =
                wide.BindsWorkers && wide.Rule != Statement.Frozen
                    ?
                    [
                        .. wide.Targets.GroupBy(
                            target => string.Join('\n', _problem.Workers[target.Index].Skills),
                            (_, alike) => alike.ToArray()
                        ),
                    ]
                    : [.. wide.Targets.Reverse().Chunk(1)];
            Drop(parts, deadline, gone =>
            {
                HashSet<Target> dropped = [.. gone.SelectMany(part => part)];
                return
                [
                    .. Clash!
                        .Select(statement =>
                            statement.Id == wide.Id ? Only(statement, target => !dropped.Contains(target)) : statement
                        )
                        .OfType<Statement>(),
                ];
            });
        }
    }

    /// <summary>Drops all the parts, or else each half in turn. Returns those that stay without a proof that they are needed.</summary>
    private List<T> Drop<T>(T[] parts, Deadline deadline, Func<T[], List<Statement>> without)
    {
        if (deadline.HasPassed)
        {
            return [.. parts];
        }

        Answer answer = Try(without(parts), _thorough, Share(deadline, 4));
        if (answer == Answer.Impossible || parts.Length == 1)
        {
            return answer == Answer.Unknown ? [.. parts] : [];
        }

        return
        [
            .. Drop(parts[..(parts.Length / 2)], deadline, without),
            .. Drop(parts[(parts.Length / 2)..], deadline, without),
        ];
    }

    // The past cannot be dropped like a statement, as it also helps: it counts towards hours that are owed.
    private bool RestsOnPast(Deadline deadline) =>
        _problem.Published.PastDays > 0
        && Clash!.Exists(statement => statement.Links)
        && new Feasibility(_problem with { Published = _problem.Published.WithIdlePast() }, _solver).Ask(
            Clash,
            thorough: true,
            Share(deadline, 4)
        ) == Answer.Possible;

    private static Statement? Only(Statement statement, Predicate<Target> keeps) =>
        Array.FindAll(statement.Targets, keeps) is [_, ..] targets ? statement with { Targets = targets } : null;

    /// <summary>One hard question must leave time for the others.</summary>
    private static Deadline Share(Deadline deadline, int parts) =>
        deadline with
        {
            Timestamp = Math.Min(
                deadline.Timestamp,
                Deadline.After(TimeSpan.FromSeconds(Math.Max(LeastSeconds, deadline.SecondsLeft / parts))).Timestamp
            ),
        };
}
