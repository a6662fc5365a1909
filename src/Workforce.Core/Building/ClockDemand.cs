using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Checks an entry of demand with a <c>time</c>, and finds its intervals and the duties that span each.</summary>
/// <param name="frame">Has the calendar and the tasks.</param>
internal sealed class ClockDemand(Problem frame, PreviousSpan previous, Findings findings)
{
    private const int SecondsPerMinute = 60;
    private const int MostTasksNamed = 3;

    public static void NoteUnknownNight(DemandSpec entry, Findings findings) =>
        findings.NoteSome(
            "unknown night",
            entry.At("time"),
            "Only a duty from before the calendar could cover its first hours, and no previous roster tells of one, so they are short. Name the last roster under previous."
        );

    /// <summary>For an entry without a time.</summary>
    public void CheckUntimed(DemandSpec entry)
    {
        if (entry.Every is not null || entry.Queue is not null)
        {
            string key = entry.Every is null ? "queue" : "every";
            findings.Error(
                entry.At(key),
                $"{key:q} is for demand by the clock, and this entry has no time.",
                "Give it both a time and every, such as time: \"08:00-18:00\", every: 30."
            );
        }
    }

    /// <summary>One window for each day and interval, in season 0 and without amounts or prices. None where there are errors.</summary>
    public IEnumerable<Window> Windows(
        DemandSpec entry,
        ImmutableArray<int> tasks,
        int[] periods,
        int[] days,
        bool isHard
    )
    {
        if (IntervalSeconds(entry) is not { } length || !HasStarts(entry, tasks, periods))
        {
            yield break;
        }

        ClockSpan whole = entry.Time!.On(0);
        ClockSpan[] intervals =
        [
            .. Enumerable
                .Range(0, (int)(whole.Seconds / length))
                .Select(index => new ClockSpan(whole.Start + (index * length), whole.Start + ((index + 1) * length))),
        ];
        List<(DutyCell Cell, ClockSpan Span)> duties = frame
            .Overlapping(whole, tasks)
            .FindAll(duty => periods.Contains(frame.Calendar.PeriodOf(duty.Cell.Slot)));
        DutyCell[][] spanning = Array.ConvertAll(intervals, interval =>
            duties.Where(duty => duty.Span.Contains(interval)).Select(duty => duty.Cell).ToArray()
        );
        CheckCover(entry, [.. intervals.Where((_, index) => spanning[index].Length == 0)], intervals.Length, isHard);
        NoteMisfits(entry, duties, whole, length);

        QueueDemand? queue = QueueBuilder.Of(entry, length, findings);
        foreach (int day in days)
        {
            // Every day is like day 0, as the wall clock takes no notice of a clock change.
            int firstSlot = frame.Calendar.SlotOf(day, 0);
            ImmutableArray<int> slots = [.. Enumerable.Range(firstSlot, frame.Calendar.Periods.Length)];
            foreach ((ClockSpan interval, DutyCell[] cells) in intervals.Zip(spanning))
            {
                DutyCell[] moved = Array.ConvertAll(cells, cell => cell with { Slot = cell.Slot + firstSlot });
                if (moved is [var first, ..] && first.Slot >= frame.Calendar.Slots)
                {
                    // Only duties of the next calendar could cover it.
                    continue;
                }

                if (moved is [.., { Slot: < 0 }] && !previous.IsKnown(-1))
                {
                    NoteUnknownNight(entry, findings);
                }
                yield return new Window(0, tasks, slots, 0)
                {
                    Interval = interval.Since(-day),
                    Cells = [.. moved.Where(frame.IsPlanned)],
                    PastCells =
                    [
                        .. moved.Where(cell => cell.Slot < 0 && previous.IsKnown(frame.Calendar.DayOf(cell.Slot))),
                    ],
                    Queue = queue,
                };
            }
        }
    }

    /// <summary>The length of one interval. Null where there are errors.</summary>
    public long? IntervalSeconds(DemandSpec entry)
    {
        if (entry.Per != Per.Period)
        {
            findings.Error(
                entry.At("per"),
                "Demand by the clock is counted in each interval, so it has no 'per'.",
                "Leave out per, or time."
            );
        }

        if (!findings.InRange(entry.Every, entry, "every", 1, TimeSpan.MinutesPerDay))
        {
            return null;
        }

        long whole = entry.Time!.Seconds,
            length = (entry.Every * SecondsPerMinute) ?? whole;
        if (length > 0 && whole % length == 0)
        {
            return length;
        }

        long end = entry.Time.On(0).Start + (((whole / Math.Max(1, length)) + 1) * length);
        findings.Error(
            entry.At("time"),
            $"{entry.Time} does not divide into intervals of {entry.Every} minutes.",
            $"End it at {ClockSpan.Clock(end)}, or write every: {Divisors.Greatest(whole, length) / SecondsPerMinute}."
        );
        return null;
    }

    private bool HasStarts(DemandSpec entry, ImmutableArray<int> tasks, int[] periods)
    {
        foreach (int task in tasks.Where(task => periods.Any(period => frame.SpanOf(period, task) is null)))
        {
            findings.Error(
                entry.At("time"),
                $"Demand by the clock needs start times, and {frame.Tasks[task].Name:q} has none.",
                "Give the task or the periods a start, such as \"08:00\"."
            );
            return false;
        }

        return !tasks.IsEmpty;
    }

    private void CheckCover(DemandSpec entry, ClockSpan[] bare, int intervals, bool isHard)
    {
        if (bare.Length == 0 || entry.Amount is FixedQuantity { Value: 0 })
        {
            return;
        }

        string times = Message.Some([.. ClockSpan.Merged(bare).Select(span => span.ToString())]);
        string remedy = entry.Every is null
            ? "Cut the time into intervals, as with every: 30, so that shifts can take turns."
            : "Add a task that starts and ends to suit, or change the time or every.";
        if (isHard || bare.Length == intervals)
        {
            findings.Error(
                entry.At("time"),
                $"No shift of this entry spans {(entry.Every is null ? "all of" : "the intervals of")} {times}.",
                remedy
            );
        }
        else
        {
            findings.Note(
                entry.At("time"),
                $"No shift of this entry spans the intervals of {times}, so all that they need is short. {remedy}"
            );
        }
    }

    private void NoteMisfits(
        DemandSpec entry,
        List<(DutyCell Cell, ClockSpan Span)> duties,
        ClockSpan whole,
        long length
    )
    {
        bool IsOffGrid(long time) => time > whole.Start && time < whole.End && (time - whole.Start) % length != 0;

        List<(DutyCell Cell, ClockSpan Span)> misfits = duties.FindAll(duty =>
            IsOffGrid(duty.Span.Start) || IsOffGrid(duty.Span.End)
        );
        if (misfits.Count == 0)
        {
            return;
        }

        long grid = misfits
            .SelectMany(duty => new[] { duty.Span.Start, duty.Span.End })
            .Where(IsOffGrid)
            .Aggregate(length, (step, time) => Divisors.Greatest(step, time - whole.Start));
        string[] names =
        [
            .. misfits.Select(duty => Message.Of($"{frame.Tasks[duty.Cell.Task].Name:q} ({duty.Span})")).Distinct(),
        ];
        string finer =
            grid % SecondsPerMinute == 0
                ? Message.Of($", or write every: {grid / SecondsPerMinute} with amounts and costs to match")
                : "";
        findings.NoteSome(
            "off the grid",
            entry.At("time"),
            $"A shift that starts or ends inside an interval does not count in it: {Message.Some(names, MostTasksNamed)}. Move its times{finer}."
        );
    }
}
