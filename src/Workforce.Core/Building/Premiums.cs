using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>
/// Resolves premiums into one factor for each duty. At each moment the highest that matches applies, and a duty's factor is
/// the mean over its time, so unpaid hours are spread over it evenly.
/// </summary>
internal static class Premiums
{
    private const double Unmatched = -1;

    /// <summary>At [slot × tasks + task], or empty where there are no premiums.</summary>
    public static ImmutableArray<double> Factors(
        IReadOnlyList<PremiumSpec> premiums,
        Scope scope,
        DayIndex dayIndex,
        Problem frame
    )
    {
        if (premiums.Count == 0)
        {
            return [];
        }

        double[] factors = new double[scope.Calendar.Slots * frame.Tasks.Length];
        Array.Fill(factors, Unmatched);
        var parts = new Dictionary<DutyCell, List<Part>>();
        int IndexOf(DutyCell cell) => (cell.Slot * frame.Tasks.Length) + cell.Task;
        foreach (PremiumSpec premium in premiums)
        {
            scope.Findings.InRange(premium.Factor, premium, "factor", 0, ProblemLimits.Factor);
            int[] periods = scope.Periods.FindAll(premium.Periods, premium, "periods");
            ImmutableArray<int> tasks = [.. scope.FindDuties(premium.Tasks, premium, "tasks")];
            if (premium.Time is null)
            {
                IEnumerable<int> slots = dayIndex
                    .Planned(premium.Days, premium, "days")
                    .SelectMany(day => periods.Select(period => scope.Calendar.SlotOf(day, period)));
                foreach (DutyCell cell in DutyCell.Product([.. slots], tasks))
                {
                    factors[IndexOf(cell)] = Math.Max(factors[IndexOf(cell)], premium.Factor);
                }

                continue;
            }

            if (
                tasks.Where(task => periods.Any(period => frame.SpanOf(period, task) is null)).ToList()
                is [var untimed, ..]
            )
            {
                scope.Findings.Error(
                    premium.At("time"),
                    $"A premium by the clock needs start times, and {frame.Tasks[untimed].Name:q} has none.",
                    "Give the task or the periods a start, such as \"08:00\", or name the other tasks under 'tasks'."
                );
            }

            foreach (ClockSpan span in dayIndex.Spans(premium.Days, premium.Time, premium, "days"))
            {
                foreach ((DutyCell cell, _) in frame.Overlapping(span, tasks))
                {
                    if (frame.IsPlanned(cell) && periods.Contains(scope.Calendar.PeriodOf(cell.Slot)))
                    {
                        parts.TryAdd(cell, []);
                        parts[cell].Add(new Part(span, premium.Factor));
                    }
                }
            }
        }

        foreach ((DutyCell cell, List<Part> own) in parts)
        {
            factors[IndexOf(cell)] = Mean(frame.SpanOf(cell.Slot, cell.Task)!.Value, own, factors[IndexOf(cell)]);
        }

        factors.AsSpan().Replace(Unmatched, 1);
        return [.. factors];
    }

    /// <param name="whole">The factor of the premiums that go by the duty's day.</param>
    private static double Mean(ClockSpan duty, List<Part> parts, double whole)
    {
        long[] cuts =
        [
            .. parts
                .SelectMany(part => new[] { part.Span.Start, part.Span.End })
                .Where(time => time > duty.Start && time < duty.End)
                .Append(duty.Start)
                .Append(duty.End)
                .Distinct()
                .Order(),
        ];
        double sum = 0;
        foreach (ClockSpan piece in cuts.Zip(cuts.Skip(1), (start, end) => new ClockSpan(start, end)))
        {
            double factor = parts
                .Where(part => part.Span.Contains(piece))
                .Select(part => part.Factor)
                .Append(whole)
                .Max();
            sum += piece.Seconds * (factor == Unmatched ? 1 : factor);
        }

        return duty.Seconds > 0 ? sum / duty.Seconds : whole;
    }

    private readonly record struct Part(ClockSpan Span, double Factor);
}
