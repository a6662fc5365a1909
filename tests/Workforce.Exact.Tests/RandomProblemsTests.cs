using Workforce.Core;
using Workforce.Testing;

namespace Workforce.Exact.Tests;

/// <summary>The property tests are only as strong as the problems that they run on.</summary>
public class RandomProblemsTests
{
    [Fact]
    public void Small_problems_are_mostly_feasible_and_can_break_and_excuse_every_rule()
    {
        HashSet<string> broken = [],
            excused = [],
            paid = [];
        int legal = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            Assessment assessment = Checker.Assess(problem, planted);
            legal += assessment.IsLegal ? 1 : 0;
            excused.UnionWith(assessment.Excused.Select(breach => RandomLimits.KindOf(breach.Rule)));
            paid.UnionWith(assessment.Cost.Parts.Where(part => part.Value > 0).Select(part => part.Name));
            broken.UnionWith(
                Checker
                    .Assess(problem, RandomProblems.Mutate(problem, planted, new Random(seed), 20))
                    .Broken.Select(breach => RandomLimits.KindOf(breach.Rule))
            );
        }

        Assert.InRange(legal, 340, 399);
        Assert.Equal(new Cost().Parts.Length, paid.Count);
        Assert.Equal(RuleNames.All.Order(), broken.Order());
        Assert.Empty(RuleNames.All.Except(["pins", "frozen", "minHours", "minDistinctTasks", "apart"]).Except(excused));
    }
}
