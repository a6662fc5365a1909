using Workforce.Core.Model;
using Workforce.Search.Evaluation;

namespace Workforce.Search.Design;

/// <summary>Turns rosters of designed shifts into the search's solutions, and back.</summary>
internal static class DesignedRosters
{
    /// <summary>The shifts of a roster, legal or not, as far as they are offered and keep their own rules. It has no cost yet.</summary>
    private static Solution Of(DesignModel model, Func<int, int, int, (int Task, Stretches? Stretches)> dutyOf)
    {
        ushort[] choices = new ushort[model.Terms.Length * model.Days];
        short[] steps = new short[choices.Length * model.Menu.Longest];
        Array.Fill(steps, DesignTerms.Break);
        for (int cell = 0; cell < choices.Length; cell++)
        {
            (int schedule, int day) = Math.DivRem(cell, model.Days);
            (int season, int worker) = Math.DivRem(schedule, model.Shifts.Workers);
            (int task, Stretches? stretches) = dutyOf(season, worker, day);
            DesignTerms terms = model.Terms[schedule];
            choices[cell] = terms.Fixed[day];
            bool isOpen =
                choices[cell] == 0
                && task != Roster.Idle
                && model.Problem.Tasks[task].Shape!.IsOffered
                && terms.Model.Allowed[day].Has(task + 1);
            if (isOpen && terms.LegalSteps(stretches, model.Menu.OptionOf[task + 1]) is { } legal)
            {
                choices[cell] = (ushort)(task + 1);
                legal.CopyTo(steps, cell * model.Menu.Longest);
            }
        }

        return new Solution(choices, double.PositiveInfinity, int.MaxValue) { Steps = steps };
    }

    /// <summary>The previous roster's shifts on the calendar, or null if it covers none of it.</summary>
    public static Solution? PublishedSolution(this DesignModel model)
    {
        Published published = model.Problem.Published;
        return published.CoveredDays.IsEmpty
            ? null
            : Of(model, (season, worker, day) =>
                (published.Duty(season, worker, day), published.StretchesOf(season, worker, day))
            );
    }

    public static Solution ToSolution(this DesignModel model, Roster roster) =>
        Of(model, (season, worker, day) => (roster[season, worker, day], roster.StretchesOf(season, worker, day)));

    public static Roster ToRoster(this DesignModel model, Solution solution)
    {
        ushort[] choices = solution.Cells;
        var stretches = new Stretches?[choices.Length];
        for (int cell = 0; cell < choices.Length; cell++)
        {
            (int schedule, int day) = Math.DivRem(cell, model.Days);
            stretches[cell] =
                choices[cell] == 0
                    ? null
                    : model.Terms[schedule].Frozen[day] ?? StretchesOf(model.Menu, solution, cell);
        }

        return new Roster(model.Problem, Array.ConvertAll(choices, choice => (short)(choice - 1)))
        {
            Stretches = stretches,
        };
    }

    private static Stretches StretchesOf(ShiftMenu menu, Solution solution, int cell)
    {
        ReadOnlySpan<short> steps = solution.Steps.AsSpan(cell * menu.Longest, menu.Longest);
        int start = menu.StartOf[menu.OptionOf[solution.Cells[cell]]];
        List<Stretch> stretches = [];
        for (int first = 0, end = 1; end <= steps.Length; end++)
        {
            if (end < steps.Length && steps[end] == steps[first])
            {
                continue;
            }

            if (steps[first] != DesignTerms.Break)
            {
                stretches.Add(
                    new Stretch(steps[first], (start + first) * menu.GridMinutes, (start + end) * menu.GridMinutes)
                );
            }

            first = end;
        }

        return new Stretches(stretches);
    }
}
