using Workforce.Core.Model;
using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>
/// A limit between people on one task, as a line of head counts of which one is free. <c>apart</c> counts its members
/// on the task. <c>together</c> starts from one, adds the first on the task and takes off the second.
/// </summary>
internal sealed record PairLine(PairLimit Limit, int Season, int Task)
{
    private const int Free = 1;

    /// <summary>The count while nobody works.</summary>
    public int Idle => Limit.Together ? 1 : 0;

    public static PairLine[] AllOf(Problem problem) =>
        [
            .. from limit in problem.Pairs
            from season in Enumerable.Range(0, problem.Seasons.Length)
            from task in Enumerable.Range(0, problem.Design!.Activities)
            where limit.Tasks.Contains(task)
            select new PairLine(limit, season, task),
        ];

    /// <summary>What a worker adds to the count while on the task.</summary>
    public int SignOf(int season, int worker)
    {
        if (season != Season || !Limit.Workers.Contains(worker))
        {
            return 0;
        }

        return Limit.Together && worker == Limit.Workers[1] ? -1 : 1;
    }

    /// <summary>Null on a day on which it does not hold. What frozen shifts already break is allowed.</summary>
    public CostTable? Table(Problem problem, int day, int frozenCount, double penalty)
    {
        if (!Limit.Binds(day, Task))
        {
            return null;
        }

        double stepHours = (double)problem.Design!.GridMinutes / TimeSpan.MinutesPerHour;
        return Limit.Cost is { } price
            ? CostTable.Above(Free, price * stepHours * problem.Seasons[Season].Weight, isHard: false)
            : CostTable.Above(Math.Max(Free, frozenCount), penalty, isHard: true);
    }
}
