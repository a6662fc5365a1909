using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Exact.Modelling;

/// <summary>Finds the workers who can swap rows without changing any cost or rule.</summary>
internal static class WorkerGroups
{
    /// <summary>Every worker is in exactly one group, and a group lies within one contract.</summary>
    public static List<List<int>> Of(Problem problem)
    {
        List<List<int>> groups = [],
            open = [];
        for (int w = 0; w < problem.Workers.Length; w++)
        {
            bool anonymous = IsAnonymous(problem, w);
            if (
                (
                    anonymous
                        ? open.FindLast(group => HaveSameTerms(problem.Workers[group[0]], problem.Workers[w]))
                        : null
                ) is
                { } same
            )
            {
                same.Add(w);
                continue;
            }

            groups.Add([w]);
            if (anonymous)
            {
                open.Add(groups[^1]);
            }
        }

        return groups;
    }

    /// <summary>The same roster with its hires moved to the front of their groups, so that three hires are crew-1 to crew-3.</summary>
    public static Roster HiredFirst(Problem problem, Roster roster)
    {
        int[] places = [.. Enumerable.Range(0, problem.Workers.Length)];
        foreach (List<int> group in Of(problem).FindAll(group => problem.Workers[group[0]].IsOptional))
        {
            foreach ((int place, int w) in group.FindAll(w => Checker.IsEmployed(problem, roster, w)).Index())
            {
                places[w] = group[place];
            }
        }

        return Roster.Of(problem, roster.Duties.Select(duty => duty with { Worker = places[duty.Worker] }));
    }

    private static bool IsAnonymous(Problem problem, int w)
    {
        Published published = problem.Published;
        bool IsPublished(int season) =>
            Enumerable
                .Range(-published.PastSlots, published.PastSlots + problem.Calendar.Slots)
                .Any(slot =>
                    published.Duty(season, w, slot) != Roster.Idle
                    || published.Settled(season, w, slot) != Roster.Idle
                    || published.Lost(season, w, slot) != Roster.Idle
                );

        return problem.Workers[w] is { Requests.IsEmpty: true, Pins.IsEmpty: true }
            && !problem.Pairs.Any(limit => limit.Workers.Contains(w))
            && !problem.Fairness.Any(group => group.Workers.Contains(w))
            && !(published.Exists && Enumerable.Range(0, problem.Seasons.Length).Any(IsPublished));
    }

    private static bool HaveSameTerms(Worker a, Worker b) =>
        a.Contract == b.Contract
        && a.Pooled == b.Pooled
        && a.Retained == b.Retained
        && a.FixedCost == b.FixedCost
        && a.HourlyCost == b.HourlyCost
        && a.Days.AsSpan().SequenceEqual(b.Days.AsSpan())
        && a.Tasks.AsSpan().SequenceEqual(b.Tasks.AsSpan())
        && a.Activities.AsSpan().SequenceEqual(b.Activities.AsSpan())
        && a.Skills.AsSpan().SequenceEqual(b.Skills.AsSpan())
        && a.OwedHours.AsSpan().SequenceEqual(b.OwedHours.AsSpan())
        && a.Unavailable.SetEquals(b.Unavailable)
        && a.ClockRules.AsSpan().SequenceEqual(b.ClockRules.AsSpan())
        && a.Leave.IsEmpty
        && b.Leave.IsEmpty
        && a.FirstDay == b.FirstDay
        && a.LastDay == b.LastDay
        && a.Limits.Length == b.Limits.Length
        && a.Limits.Zip(b.Limits).All(pair => AreAlike(pair.First, pair.Second))
        && HaveSameRules(a.Rules, b.Rules);

    private static bool AreAlike(Limit a, Limit b) =>
        ReferenceEquals(a, b)
        || (
            a is CountLimit x
            && b is CountLimit y
            && x with { Windows = y.Windows } == y
            && x.Windows.SequenceEqual(y.Windows)
        );

    private static bool HaveSameRules(Rules a, Rules b) =>
        a == b
        || (
            a is { MaxPeriods: { } x }
            && b is { MaxPeriods: { } y }
            && a with { MaxPeriods = y } == b
            && x.Count == y.Count
            && x.All(y.Contains)
        );
}
