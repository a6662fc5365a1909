using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary>
/// Hides a problem's few tasks among hundreds that nobody can do, on both sides of the edges of words and bytes.
/// The same rosters stay legal, at the same costs.
/// </summary>
internal sealed class SpreadTasks
{
    private const int Count = 300;

    // Some are 64 or 256 apart, so that a number cut short would be taken for another.
    private static readonly int[] Edges = [0, 1, 62, 63, 64, 65, 127, 128, 254, 255, 256, 257, Count - 1];

    private readonly int[] _places;

    public SpreadTasks(Problem narrow, int seed)
    {
        int[] edges = [.. Edges];
        new Random(seed).Shuffle(edges);
        _places = [.. edges.Take(narrow.Tasks.Length).Order()];
        Problem = narrow with
        {
            Tasks = ByTask(
                own => narrow.Tasks[own] with { NotFollowedBy = Of(narrow.Tasks[own].NotFollowedBy) },
                place => narrow.Tasks[0] with { Name = $"spare{place}", NotFollowedBy = [] }
            ),
            Workers = [.. narrow.Workers.Select(Of)],
            Windows =
            [
                .. narrow.Windows.Select(window =>
                    window with
                    {
                        Tasks = Of(window.Tasks),
                        Cells = Of(window.Cells),
                        PastCells = Of(window.PastCells),
                    }
                ),
            ],
            Tools =
            [
                .. narrow.Tools.Select(tool =>
                    tool with
                    {
                        Usage = [.. tool.Usage.Select(use => use with { Task = Of(use.Task) })],
                    }
                ),
            ],
            Reserves =
            [
                .. narrow.Reserves.Select(reserve =>
                    reserve with
                    {
                        Covers = Of(reserve.Covers),
                        Task = Of(reserve.Task),
                    }
                ),
            ],
            Fairness = [.. narrow.Fairness.Select(group => group with { Tasks = Of(group.Tasks) })],
            Pairs = [.. narrow.Pairs.Select(pair => pair with { Tasks = Of(pair.Tasks) })],
            Premiums =
            [
                .. Enumerable
                    .Range(0, narrow.Premiums.IsEmpty ? 0 : narrow.Calendar.Slots)
                    .SelectMany(slot => ByTask(own => narrow.Premium(slot, own), _ => 1)),
            ],
            Published = narrow.Published.Exists ? PublishedOf(narrow) : narrow.Published,
        };
    }

    public Problem Problem { get; }

    public static (Problem Problem, Roster Roster) SmallWithRoster(int seed)
    {
        (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
        var spread = new SpreadTasks(problem, seed);
        return (spread.Problem, spread.Of(planted));
    }

    public int Of(int task) => task == Roster.Idle ? task : _places[task];

    public Roster Of(Roster roster) =>
        Roster.Of(Problem, roster.Duties.Select(duty => duty with { Task = Of(duty.Task) }));

    private int? Of(int? task) => task is { } own ? Of(own) : null;

    private ImmutableArray<int> Of(ImmutableArray<int> tasks) => [.. tasks.Select(Of)];

    private ImmutableArray<DutyCell> Of(ImmutableArray<DutyCell> cells) =>
        [.. cells.Select(cell => cell with { Task = Of(cell.Task) })];

    private TaskSet Of(TaskSet tasks) =>
        tasks == TaskSet.All ? tasks : TaskSet.Of(_places.Where((_, own) => tasks.Contains(own)));

    private Worker Of(Worker worker) =>
        worker with
        {
            Tasks = ByTask(own => worker.Tasks[own], _ => false),
            Pins = [.. worker.Pins.Select(pin => pin with { Task = Of(pin.Task) })],
            Requests =
            [
                .. worker.Requests.Select(request =>
                    request with
                    {
                        Task = Of(request.Task),
                        Cells = Of(request.Cells),
                    }
                ),
            ],
            Limits = [.. worker.Limits.Select(Of)],
        };

    private Limit Of(Limit limit) =>
        limit switch
        {
            CountLimit count => count with { Tasks = Of(count.Tasks) },
            RunLimit run => run with { Tasks = Of(run.Tasks) },
            PatternLimit pattern => pattern with
            {
                Days = [.. pattern.Days.Select(day => day with { Tasks = Of(day.Tasks) })],
            },
            _ => limit,
        };

    private Published PublishedOf(Problem narrow)
    {
        Published published = narrow.Published;
        IEnumerable<int> slots = Enumerable.Range(-published.PastSlots, published.PastSlots + narrow.Calendar.Slots);
        short[][][] Grid(Func<int, int, int, int> task) =>
            [
                .. narrow.Seasons.Select(
                    (_, season) =>
                        narrow
                            .Workers.Select((_, w) => slots.Select(slot => (short)Of(task(season, w, slot))).ToArray())
                            .ToArray()
                ),
            ];
        return published with
        {
            Duties = Grid(published.Duty),
            SettledDuties = Grid(published.Settled),
            LostDuties = Grid(published.Lost),
            Vacancies = [.. published.Vacancies.Select(vacancy => vacancy with { Task = Of(vacancy.Task) })],
        };
    }

    private ImmutableArray<T> ByTask<T>(Func<int, T> real, Func<int, T> spare) =>
        [
            .. Enumerable
                .Range(0, Count)
                .Select(place => Array.IndexOf(_places, place) is >= 0 and var own ? real(own) : spare(place)),
        ];
}
