using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Exact.Modelling;

/// <summary>
/// Which duties get a variable. Normally those that no rule bars, starting at their values in <paramref name="Start"/>.
/// With <paramref name="AreFixed"/>, only the start's own, barred or not, and fixed at 1.
/// </summary>
internal sealed record Duties(Roster? Start, bool AreFixed = false)
{
    /// <summary>Decides alone which duties get one, where it is given: the tasks at [season × slots + slot].</summary>
    public TaskSet[]? Chosen { get; init; }

    /// <summary>Decides alone which tasks get a variable within designed shifts, where it is given.</summary>
    public int[]? ChosenActivities { get; init; }

    public IEnumerable<int> ActivitiesOf(Worker worker) =>
        ChosenActivities ?? Enumerable.Range(0, worker.Activities.Length).Where(task => worker.Activities[task]);

    /// <summary>Adds the tasks that get a variable in a slot to <paramref name="open"/>, in rising order.</summary>
    public void AddOpen(Problem problem, int season, int worker, int slot, List<int> open)
    {
        if (Chosen is not null)
        {
            foreach (int task in Chosen[(season * problem.Calendar.Slots) + slot])
            {
                open.Add(task);
            }
        }
        else if (!AreFixed)
        {
            for (int task = 0; task < problem.Tasks.Length; task++)
            {
                if (CellRules.Allow(problem, season, worker, slot, task))
                {
                    open.Add(task);
                }
            }
        }
        else if (Start![season, worker, slot] is var own and not Roster.Idle)
        {
            open.Add(own);
        }
    }
}
