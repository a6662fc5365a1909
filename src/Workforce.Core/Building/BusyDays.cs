using Workforce.Core.Model;
using Workforce.Core.Specs;

namespace Workforce.Core.Building;

/// <summary>The tasks that demand asks for on each known day, which tell the days that would have been worked.</summary>
internal sealed class BusyDays
{
    private readonly Dictionary<int, TaskSet> _tasksByDay = [];
    private readonly TaskSet _everAsked = TaskSet.None;

    public BusyDays(IEnumerable<DemandSpec> demand, Scope scope, DayIndex dayIndex)
    {
        foreach (DemandSpec entry in demand.Where(entry => entry.Amount is not FixedQuantity { Value: 0 }))
        {
            var tasks = TaskSet.Of(scope.Tasks.FindAll(entry.TasksAsked, entry, "task"));
            _everAsked = _everAsked.Union(tasks);

            // Demand by date says nothing about the past, so a past day goes by the same weekday of the first week.
            foreach (
                int day in dayIndex
                    .Planned(entry.Days, entry, "days")
                    .Except(dayIndex.Known(entry.Except, entry, "except"))
            )
            {
                _tasksByDay[day] = AskedOn(day).Union(tasks);
            }
        }

        Days = scope.Calendar.Days;
    }

    private int Days { get; }

    /// <summary>What demand would have to ask for, for a worker to get one of these duties.</summary>
    public static TaskSet Sought(Worker worker, int[] duties) =>
        TaskSet.Of(
            worker.Activities.IsEmpty
                ? duties
                : Enumerable.Range(0, worker.Activities.Length).Where(task => worker.Activities[task])
        );

    /// <summary>Some demand asks for one of the tasks on this day, or none ever does.</summary>
    public bool Asks(int day, TaskSet tasks)
    {
        int planned = day >= 0 ? day : ((day % Calendar.DaysPerWeek) + Calendar.DaysPerWeek) % Calendar.DaysPerWeek;
        return !_everAsked.Overlaps(tasks) || planned >= Days || AskedOn(planned).Overlaps(tasks);
    }

    private TaskSet AskedOn(int day) => _tasksByDay.GetValueOrDefault(day, TaskSet.None);
}
