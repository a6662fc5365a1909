using Workforce.Search.Evaluation;

namespace Workforce.Search.Design;

/// <summary>The last pass over a roster of designed shifts. It takes out the shifts and changes of task that gain nothing.</summary>
internal static class Tidying
{
    /// <summary>A penalty parameter so large that every price is the true slope.</summary>
    private const float Unsmoothed = 1e30f;

    /// <summary>The roster must be legal.</summary>
    public static Solution Run(DesignModel model, Solution legal)
    {
        var roster = new WorkingRoster(model);
        roster.Cover.Step(0, Unsmoothed);
        roster.Load(legal);
        double before = roster.Cost();
        for (int schedule = 0; schedule < model.Terms.Length; schedule++)
        {
            foreach (int day in model.Terms[schedule].OpenDays.Where(day => roster.Paths[schedule].Choices[day] != 0))
            {
                RemoveIfSpare(model, roster, schedule, day);
            }
        }

        new TaskChanges(model, roster).Reduce();

        // The prices are those of the mean, so the tail may have become dearer.
        double after = roster.Cost();
        return Solution.Beats(before, 0, after, roster.Violation())
            ? legal with
            {
                Cost = before,
            }
            : roster.Snapshot(after, 0);
    }

    private static void RemoveIfSpare(DesignModel model, WorkingRoster roster, int schedule, int day)
    {
        DesignTerms terms = model.Terms[schedule];
        ushort[] choices = [.. roster.Paths[schedule].Choices];
        ReadOnlySpan<short> steps = roster.StepsOf(schedule, day);
        double saved =
            roster.Cover.PriceOf(terms.Lines, roster.FirstStepOf(schedule, day), steps)
            + terms.ChangeWithin(day, choices[day], steps);
        choices[day] = 0;
        int[] totals = new int[roster.TotalsOf(schedule).Length];
        if (
            ScheduleCost.Of(terms, choices, totals) is { Violation: 0 } cost
            && roster.ChangeOf(schedule, cost, totals) <= saved
        )
        {
            roster.SetShift(schedule, day, 0, []);
            roster.Settle(schedule, cost, totals);
        }
    }
}
