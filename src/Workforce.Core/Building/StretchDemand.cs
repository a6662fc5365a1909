using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Queueing;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Demand where shifts are designed: its intervals, and the steps of the grid that they are cut into.</summary>
/// <param name="frame">Has the calendar, the design and the shapes.</param>
internal sealed class StretchDemand(Problem frame, PreviousSpan previous, Findings findings)
{
    private readonly ShiftGrid _grid = new(frame.Design!.GridMinutes, findings);
    private readonly ShiftReach _reach = new(frame);
    private readonly long _step = frame.Design!.GridMinutes * TimeSpan.SecondsPerMinute;
    private readonly Dictionary<QueueModel, QueueModel> _stepQueues = [];

    /// <summary>One window for each day and interval, in season 0 and without amounts or prices. None where there are errors.</summary>
    public IEnumerable<Window> Windows(
        DemandSpec entry,
        ImmutableArray<int> tasks,
        int[] days,
        long length,
        bool isHard
    )
    {
        if (_grid.Time(entry.Time!.Start, entry, "time") is null || _grid.Time(entry.Time.End, entry, "time") is null)
        {
            yield break;
        }

        CheckCover(entry, isHard);
        QueueDemand? queue = QueueBuilder.Of(entry, length, findings);
        foreach (int day in days)
        {
            ClockSpan whole = entry.Time.On(day);
            ImmutableArray<int> slots = [day];
            for (long start = whole.Start; start < whole.End; start += length)
            {
                var interval = new ClockSpan(start, start + length);
                NoteUnknownNight(entry, interval);
                yield return new Window(0, tasks, slots, 0)
                {
                    Interval = interval,
                    Cells = [],
                    CountsStretches = true,
                    Queue = queue,
                };
            }
        }
    }

    public int StepsIn(Window window) => (int)(window.Interval!.Value.Seconds / _step);

    /// <summary>Each step needs the interval's people, and bears its share of the prices and arrivals.</summary>
    public IEnumerable<Window> Cut(Window window)
    {
        int steps = StepsIn(window);
        Window share =
            steps == 1
                ? window
                : window with
                {
                    Shortage = [.. window.Shortage.Select(step => step with { Cost = step.Cost / steps })],
                    SurplusCost = window.SurplusCost / steps,
                    ExcessCost = window.ExcessCost / steps,
                    Queue = window.Queue is var (model, arrivals)
                        ? new QueueDemand(ForOneStep(model), arrivals.Select(count => count / steps))
                        : null,
                };
        foreach (ClockSpan step in Steps(window.Interval!.Value))
        {
            // What only shifts of the next calendar could cover is left to that.
            if (step.Day < frame.Calendar.Days || _reach.Reaches(step.Day - 1, step) || _reach.IsBare(step))
            {
                yield return steps == 1 ? share : share with { Interval = step };
            }
        }
    }

    private IEnumerable<ClockSpan> Steps(ClockSpan span)
    {
        for (long start = span.Start; start < span.End; start += _step)
        {
            yield return new ClockSpan(start, start + _step);
        }
    }

    private QueueModel ForOneStep(QueueModel model) =>
        _stepQueues.TryGetValue(model, out QueueModel? known)
            ? known
            : _stepQueues[model] = new QueueModel(model.Spec, _step);

    private void CheckCover(DemandSpec entry, bool isHard)
    {
        ClockSpan whole = entry.Time!.On(0);
        if (entry.Amount is FixedQuantity { Value: 0 } || !Steps(whole).Any(_reach.IsBare))
        {
            return;
        }

        ImmutableArray<ClockSpan> bare = ClockSpan.Merged(Steps(whole).Where(_reach.IsBare));
        string times = Message.Some([.. bare.Select(span => span.ToString())]);
        const string Remedy = "Widen a shift's start or hours, or change the time.";
        if (isHard || bare[0] == whole)
        {
            findings.Error(entry.At("time"), $"No shift can span {times}.", Remedy);
        }
        else
        {
            findings.NoteSome(
                "bare times",
                entry.At("time"),
                $"No shift can span {times}, so all that is needed then is short. {Remedy}"
            );
        }
    }

    private void NoteUnknownNight(DemandSpec entry, ClockSpan interval)
    {
        if (
            interval.Day == 0
            && !previous.IsKnown(-1)
            && Steps(interval).Any(step => step.Day == 0 && !_reach.Reaches(0, step) && _reach.Reaches(-1, step))
        )
        {
            ClockDemand.NoteUnknownNight(entry, findings);
        }
    }
}
