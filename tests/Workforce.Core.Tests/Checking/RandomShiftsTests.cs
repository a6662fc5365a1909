using Workforce.Core.Building;
using Workforce.Core.Checking;
using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Testing;

namespace Workforce.Core.Tests;

/// <summary>The builder and checker on random problems with designed shifts.</summary>
public sealed class RandomShiftsTests
{
    private static IEnumerable<(Problem Problem, Roster Roster)> Small =>
        Enumerable.Range(0, 60).Select(RandomShifts.SmallWithRoster);

    [Fact]
    public void Most_planted_rosters_are_legal_and_between_them_pay_every_kind_of_cost()
    {
        Assessment[] planted = [.. Small.Select(each => Checker.Assess(each.Problem, each.Roster))];

        Assert.InRange(planted.Count(each => each.IsLegal), 48, 59);
        Assert.Equal(
            ["rental"],
            planted
                .SelectMany(each => each.Cost.Parts)
                .GroupBy(part => part.Name)
                .Where(part => part.All(each => each.Value == 0))
                .Select(part => part.Key)
        );
        Assert.Contains(Small, each => each.Problem.Tasks.Any(task => task.Shape?.IsOffered == false));
        Assert.Contains(Small, each => each.Problem.Windows.Any(window => window.AlreadyWorked > 0));
        Assert.Contains(Small, each => !each.Problem.Published.Vacancies.IsEmpty);
    }

    [Fact]
    public void Every_offered_shape_has_a_legal_content()
    {
        var random = new Random(1);
        foreach ((Problem problem, _) in Small)
        {
            ImmutableArray<bool> all = [.. Enumerable.Repeat(true, problem.Design.Activities)];
            foreach (int task in problem.DutyTasks().Where(task => problem.Tasks[task].Shape.IsOffered))
            {
                Stretches content = ShiftRosters.Content(problem, task, all, random);
                Assert.Empty(ShiftChecker.Faults(problem.Design, problem.Tasks[task].Shape, content, _ => ""));
            }
        }
    }

    [Fact]
    public void A_roster_is_read_back_from_its_lines_in_any_order()
    {
        var random = new Random(2);
        foreach ((Problem problem, Roster roster) in Small)
        {
            DutySpec[] lines = [.. ShiftRosters.Lines(problem, roster.Duties)];
            random.Shuffle(lines);

            Assert.Equal(roster.Duties, DutyResolver.ToRoster(new RosterSpec(lines), problem, new Findings()).Duties);
        }
    }

    [Fact]
    public void Most_tiny_problems_have_a_choice_of_legal_rosters()
    {
        Problem[] problems = [.. Enumerable.Range(0, 20).Select(RandomShifts.Tiny)];

        Assert.True(problems.Count(problem => ShiftEnumeration.Optimum(problem)?.Roster.Duties.Any() == true) >= 12);
    }
}
