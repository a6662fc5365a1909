using Workforce.Core.Errors;

namespace Workforce.Core.Building;

/// <summary>What every part of a problem is resolved against: its calendar and its names.</summary>
internal sealed record Scope(
    Findings Findings,
    Calendar Calendar,
    NameIndex Periods,
    NameIndex Seasons,
    NameIndex Tasks,
    NameIndex Workers,
    IReadOnlyList<CodeSpec> DeclaredCodes
)
{
    public RosterCodes Codes { get; } = new(DeclaredCodes, Tasks, Findings);

    /// <summary>Null unless shifts are designed. <see cref="Tasks"/> are then what is done within them.</summary>
    public ShiftIndex? Shifts { get; init; }

    public static Scope Of(Problem problem, Findings findings)
    {
        var workers = NameIndex.Of("worker", problem.Workers.Select(worker => worker.Name), findings);
        foreach ((int place, Worker worker) in problem.Workers.Index())
        {
            workers.AddAlias(worker.Label, place);
        }

        IEnumerable<WorkTask> own = problem.Tasks.Where(task => task.Shape is null);
        var tasks = NameIndex.Of("task", own.Select(task => task.Name), findings);
        return new Scope(
            findings,
            problem.Calendar,
            NameIndex.Of("period", problem.Calendar.Periods.Select(period => period.Name), findings),
            NameIndex.Of("season", problem.Seasons.Select(season => season.Name), findings),
            tasks,
            workers,
            problem.Spec?.Codes ?? []
        )
        {
            Shifts = ShiftIndex.Of(problem, tasks, findings),
        };
    }

    /// <summary>The tasks of the duties with these names, or of all for null: with designed shifts, the shapes of shifts.</summary>
    public int[] FindDuties(IReadOnlyList<string>? names, Spec spec, string key) =>
        Shifts?.FindAll(names, spec, key) ?? Tasks.FindAll(names, spec, key);
}
