using Workforce.Core.Model;

namespace Workforce.Search.Recourse;

/// <summary>
/// A limit between people, on one task in one slot, as a head count of which <paramref name="Free"/> costs nothing.
/// <c>apart</c> counts its members on the task. <c>together</c> counts the first on it, and the second anywhere else.
/// </summary>
internal readonly record struct PairCounter(PairLimit Limit, int Season, int Slot, int Task, int Free)
{
    /// <summary>The counters that some roster takes above what is free. Designed shifts have lines instead.</summary>
    public static PairCounter[] AllOf(Problem problem) =>
        problem.Pairs.IsEmpty || problem.Design is not null
            ? []
            :
            [
                .. from limit in problem.Pairs
                from season in Enumerable.Range(0, problem.Seasons.Length)
                from slot in Enumerable.Range(0, problem.Calendar.Slots)
                from task in Enumerable.Range(0, problem.Tasks.Length)
                where limit.Binds(problem.Calendar.DayOf(slot), task)
                let counter = new PairCounter(limit, season, slot, task, Free: 1).WithExcuses(problem)
                where counter.Reach(problem) > counter.Free
                select counter,
            ];

    /// <summary>Whether a member adds to the counter with this task, or with <see cref="Roster.Idle"/>.</summary>
    public bool Counts(int worker, int task) => (task == Task) != CountsAbsence(worker);

    public CostTable Table(Problem problem, double penalty) =>
        CostTable.Above(Free, Limit.Cost * problem.Seasons[Season].Weight ?? penalty, Limit.IsHard);

    private bool CountsAbsence(int worker) => Limit.Together && worker == Limit.Workers[1];

    /// <summary>What the frozen days already break is allowed.</summary>
    private PairCounter WithExcuses(Problem problem)
    {
        int settled = 0;
        foreach (int worker in Limit.IsHard ? Limit.Workers : [])
        {
            settled += Counts(worker, problem.Published.Settled(Season, worker, Slot)) ? 1 : 0;
        }

        return this with
        {
            Free = Math.Max(Free, settled),
        };
    }

    private int Reach(Problem problem)
    {
        int reach = 0;
        foreach (int worker in Limit.Workers)
        {
            bool mayDo = problem.Workers[worker].Tasks[Task] || problem.Published.Settled(Season, worker, Slot) == Task;
            reach += mayDo || CountsAbsence(worker) ? 1 : 0;
        }

        return reach;
    }
}
