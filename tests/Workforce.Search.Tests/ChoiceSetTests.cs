using Workforce.Search.Primitives;

namespace Workforce.Search.Tests;

public class ChoiceSetTests
{
    private const int End = 260;
    private static readonly int[] Edges = [0, 1, 63, 64, 65, 127, 128, 192, 255, 256];

    [Fact]
    public void Every_operation_agrees_with_a_sorted_set()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            (SortedSet<int> a, SortedSet<int> b) = (Draw(random), Draw(random));
            (ChoiceSet first, ChoiceSet second) = (Build(a), Build(b));
            int choice = Edges[random.Next(Edges.Length)];

            AssertHolds(a.Intersect(b), first & second);
            AssertHolds(a.Union(b), first | second);
            AssertHolds(a.Except(b), first.Except(second));
            AssertHolds(a.Union([choice]), first.With(choice));
            AssertHolds(a.Except([choice]), first.Without(choice));
            AssertHolds(a.Except([0]), first.Duties);
            AssertHolds(a.Where(member => member == 0 || b.Contains(member)), first.KeepDuties(b.Contains));
            AssertHolds(a, first);
            Assert.Equal(a.Contains(choice), first.Has(choice));
            Assert.Equal(a.Overlaps(b), first.Overlaps(second));
            Assert.Equal(a.IsSubsetOf(b), first.IsSubsetOf(second));
            Assert.Equal(a.SetEquals(b), first == second);
            Assert.Equal(a.SetEquals(b), first.ToString() == second.ToString());
        }

        Assert.All(Edges, end => AssertHolds(Enumerable.Range(0, end), ChoiceSet.Below(end)));
    }

    private static SortedSet<int> Draw(Random random) =>
        [.. Enumerable.Range(0, random.Next(6)).Select(_ => Edges[random.Next(Edges.Length)])];

    private static ChoiceSet Build(IEnumerable<int> members)
    {
        var set = new ChoiceSet.Builder(End);
        foreach (int member in members)
        {
            set.Add(member);
        }

        return set.ToSet();
    }

    private static void AssertHolds(IEnumerable<int> members, ChoiceSet set)
    {
        int[] expected = [.. members.Order()];
        int[] listed = [.. set];
        Assert.Equal(expected, listed);
        Assert.Equal(expected, Enumerable.Range(0, set.Count).Select(set.MemberAt));
        Assert.Equal((expected.Length == 0, expected.Length <= 1), (set.IsEmpty, set.IsSingle));
        Assert.True(Build(expected) == set && Build(expected).GetHashCode() == set.GetHashCode());
    }
}
