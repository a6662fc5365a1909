using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Queueing;

namespace Workforce.Core.Building;

/// <summary>Checks an entry's <c>queue</c>.</summary>
internal static class QueueBuilder
{
    private const double HighestAnswer = 0.999_999;
    private const double MostShrinkage = 0.95;

    /// <summary>The entry's queue, as yet without arrivals. Null where it has none.</summary>
    public static QueueDemand? Of(DemandSpec entry, long intervalSeconds, Findings findings) =>
        entry.Queue is null
            ? null
            : new QueueDemand(Build(entry.Part(entry.Queue, "queue"), intervalSeconds, findings), 0);

    private static QueueModel Build(QueueSpec queue, long intervalSeconds, Findings findings)
    {
        findings.InRange(queue.HandleSeconds, queue, "handleSeconds", 1, Calendar.SecondsPerDay);
        findings.InRange(queue.WithinSeconds, queue, "withinSeconds", 0, Calendar.SecondsPerDay);
        findings.InRange(queue.PatienceSeconds, queue, "patienceSeconds", 1, Calendar.SecondsPerDay);
        if (queue.Answer is > HighestAnswer and <= 1)
        {
            findings.Error(
                queue.At("answer"),
                "No number of people can answer every arrival in time, as any number may come at once.",
                "Write a share below 1, such as 0.95."
            );
        }
        else if (queue.Answer is not (> 0 and < 1))
        {
            findings.Error(
                queue.At("answer"),
                $"{queue.Answer} is not a share of the arrivals.",
                "Write one above 0 and below 1, such as 0.8 for 80 %."
            );
        }

        if (queue.Shrinkage is not (>= 0 and <= MostShrinkage))
        {
            findings.Error(
                queue.At("shrinkage"),
                $"{queue.Shrinkage} is not a share of time that leaves enough to answer in.",
                $"Write one from 0 to {MostShrinkage}, such as 0.15 for 15 %."
            );
        }

        return new QueueModel(queue, intervalSeconds);
    }
}
