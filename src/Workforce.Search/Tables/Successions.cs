using Workforce.Search.Primitives;

namespace Workforce.Search.Tables;

/// <summary><c>notFollowedBy</c> as tables by choice.</summary>
internal sealed class Successions
{
    private Successions(Problem problem, Timeline time)
    {
        (Barred, FirstAlike, Kinds) = (new ChoiceSet[time.Choices], new int[time.Choices], new int[time.Choices]);
        List<int> examples = [0];
        for (int choice = 1; choice < time.Choices; choice++)
        {
            ChoiceSet barred = Barred[choice] = time.ChoicesOf(problem.Tasks[choice - 1].NotFollowedBy);
            int known = examples.FindIndex(example => Barred[example] == barred);
            Kinds[choice] = FirstAlike[choice] = known < 0 ? choice : examples[known];
            if (known < 0)
            {
                examples.Add(choice);
            }
        }

        // Each barred set splits the kinds into those within it and those outside.
        var split = new TupleSet(2);
        foreach (int example in examples)
        {
            split.Clear();
            for (int choice = 0; choice < time.Choices; choice++)
            {
                Kinds[choice] = split.Add([Kinds[choice], Barred[example].Has(choice) ? 1 : 0]);
            }
        }
    }

    /// <summary>The choices barred in the next slot.</summary>
    public ChoiceSet[] Barred { get; }

    /// <summary>The first choice that bars the same ones.</summary>
    public int[] FirstAlike { get; }

    /// <summary>Equal for choices that bar, and are barred by, the same ones.</summary>
    public int[] Kinds { get; }

    /// <summary>Null if any task may follow any other.</summary>
    public static Successions? Of(Problem problem, Timeline time) =>
        problem.Tasks.Any(task => !task.NotFollowedBy.IsEmpty) ? new(problem, time) : null;
}
