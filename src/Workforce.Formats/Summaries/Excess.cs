using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Formats.Summaries;

/// <summary>A window with more people than its <c>max</c>. The cost has the season's weight.</summary>
internal sealed record Excess(Window Window, int Rostered, double Cost)
{
    public static List<Excess> AllOf(Problem problem, Assessment assessment)
    {
        var all = new List<Excess>();
        for (int at = 0; at < assessment.Rostered.Length; at++)
        {
            Window window = problem.Windows[at];
            double over = assessment.Rostered[at] - window.ExcessAbove;
            if (window.ExcessCost > 0 && over > 0)
            {
                double weight = problem.Seasons[window.Season].Weight;
                all.Add(new Excess(window, assessment.Rostered[at], weight * window.ExcessCost * over * over));
            }
        }

        return all;
    }
}
