using System.Text.Json;
using System.Text.Json.Serialization;
using Workforce.Core;
using Workforce.Formats.Wording;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>One period in which a worker's duty differs. Null is no duty.</summary>
/// <param name="Absent">The duty was lost to an absence.</param>
internal sealed record Change(
    DateOnly Date,
    string Worker,
    string? Label,
    string Period,
    string Season,
    string? Before,
    string? After,
    bool Absent
)
{
    /// <summary>Where the task is the same and its time is not.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Retiming? Times { get; init; }

    /// <summary>Where either duty is a designed shift. They may be all that differs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Redesign? Stretches { get; init; }

    internal (string Worker, string Period, string Season) Cell => (Worker, Period, Season);
}

internal sealed record Redesign(IReadOnlyList<TaskStretch> Before, IReadOnlyList<TaskStretch> After);

internal sealed record Retiming(ShiftTime Before, ShiftTime After);

internal sealed record ShiftTime(TimeOnly? Start, double Hours, string? TimeZone);

/// <summary><c>changes.json</c>: how a roster differs from what was published before it.</summary>
/// <param name="NewDates">Dates that had not been published, on which nothing counts as a change.</param>
internal sealed record Changes(int Version, IReadOnlyList<DateOnly> NewDates, IReadOnlyList<Change> Items)
{
    public const string FileName = "changes.json";

    private static readonly JsonSerializerOptions Indented = new(Json.Options) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Published dates that are no longer planned. Their duties are among the items.</summary>
    public IReadOnlyList<DateOnly> WithdrawnDates { get; init; } = [];

    public static Changes Between(IReadOnlyList<PublishedDay> before, Legend? legend, Publication after)
    {
        Dictionary<DateOnly, PublishedDay> earlier = before.ToDictionary(day => day.Date);
        PublishedDay[] withdrawn =
        [
            .. before.Where(day => day.Date > after.To).Select(day => day with { Duties = [], Lost = [] }),
        ];
        Dictionary<string, string?> labels = after
            .Legend.Workers.Concat(legend?.Workers ?? [])
            .DistinctBy(worker => worker.Name)
            .ToDictionary(worker => worker.Name, worker => worker.Label);
        var changes = new List<Change>();
        foreach (PublishedDay day in after.Written.Where(day => earlier.ContainsKey(day.Date)).Concat(withdrawn))
        {
            var (old, now, lost) = (Cells(earlier[day.Date].Duties), Cells(day.Duties), Cells(day.Lost));
            foreach (var cell in old.Keys.Union(now.Keys))
            {
                (PublishedDuty? was, PublishedDuty? isNow) = (old.GetValueOrDefault(cell), now.GetValueOrDefault(cell));
                Retiming? times =
                    was?.Task == isNow?.Task ? new Retiming(TimeOf(was!, legend), TimeOf(isNow!, after.Legend)) : null;
                bool isRetimed = times?.Before != times?.After;
                var stretches = new Redesign(was?.Stretches ?? [], isNow?.Stretches ?? []);
                if (times is null || isRetimed || !stretches.Before.SequenceEqual(stretches.After))
                {
                    changes.Add(
                        new Change(
                            day.Date,
                            cell.Worker,
                            labels.GetValueOrDefault(cell.Worker),
                            cell.Period,
                            cell.Season,
                            was?.Task,
                            isNow?.Task,
                            lost.ContainsKey(cell)
                        )
                        {
                            Times = isRetimed ? times : null,
                            Stretches = stretches is ([], []) ? null : stretches,
                        }
                    );
                }
            }
        }

        return new Changes(
            1,
            [.. after.Days.Select(day => day.Date).Where(date => !earlier.ContainsKey(date))],
            changes
        )
        {
            WithdrawnDates = [.. withdrawn.Select(day => day.Date)],
        };
    }

    public static Changes Read(byte[] content) => JsonSerializer.Deserialize<Changes>(content, Json.Options)!;

    public StoredFile ToFile() => new(FileName, [.. JsonSerializer.SerializeToUtf8Bytes(this, Indented), (byte)'\n']);

    // An all-day event is the same in every zone.
    private static ShiftTime TimeOf(PublishedDuty duty, Legend? legend) =>
        new(duty.Start, duty.Hours, duty.Start is null ? null : legend?.TimeZone);

    private static Dictionary<(string Worker, string Period, string Season), PublishedDuty> Cells(
        IReadOnlyList<PublishedDuty> duties
    ) => duties.ToDictionary(duty => duty.Cell);
}
