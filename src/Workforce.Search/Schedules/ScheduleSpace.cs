using Workforce.Search.Automata;
using Workforce.Search.Primitives;

namespace Workforce.Search.Schedules;

/// <summary>The hours and weekends of the paths into a node, or out of it, within one account.</summary>
internal readonly record struct ResourceRange(Interval Hours, Interval Weekends)
{
    public static ResourceRange Empty => new(Interval.Empty, Interval.Empty);

    public bool IsEmpty => Hours.Least > Hours.Most;

    public ResourceRange Hull(ResourceRange other) => new(Hours.Hull(other.Hours), Weekends.Hull(other.Weekends));

    public ResourceRange Plus(Interval hours, int weekends) =>
        new(Hours.Plus(hours), Weekends.Plus(new Interval(weekends, weekends)));
}

/// <summary>
/// The schedules of one worker that keep to given choices in each slot: the graph's nodes that they pass, and how their
/// totals can range. Branching, diving and re-solving a few days all narrow a schedule this way. It does not depend on
/// prices.
/// </summary>
internal sealed class ScheduleSpace
{
    [ThreadStatic]
    private static ResourceRange[]? _ranges;

    /// <summary>Takes over the arrays of <paramref name="spent"/>, if given, which must not be used again.</summary>
    public ScheduleSpace(ScheduleModel model, ChoiceSet[] allowed, ScheduleSpace? spent = null)
    {
        (Model, Allowed) = (model, allowed);
        int slots = model.Time.Slots;
        Position = spent?.Position.Length >= model.Graph.Nodes ? spent.Position : new int[model.Graph.Nodes];
        (Live, SoFar, ToCome) = (
            spent?.Live ?? new int[slots + 1],
            spent?.SoFar ?? new ResourceRange[slots],
            spent?.ToCome ?? new ResourceRange[slots]
        );
        Array.Clear(Live);
        if (!(_ranges?.Length >= model.Graph.Nodes))
        {
            _ranges = new ResourceRange[model.Graph.Nodes];
        }

        Forward(_ranges);
        Backward(_ranges);
    }

    public ScheduleModel Model { get; }

    public ChoiceSet[] Allowed { get; }

    /// <summary>By node, its number among the live nodes of its layer, or -1 if no schedule passes it.</summary>
    public int[] Position { get; }

    /// <summary>By layer, how many nodes are live.</summary>
    public int[] Live { get; }

    /// <summary>By slot, the account's totals up to and including it.</summary>
    public ResourceRange[] SoFar { get; }

    /// <summary>By slot, what the rest of the account can add after it.</summary>
    public ResourceRange[] ToCome { get; }

    public bool IsEmpty => Position[0] < 0;

    public TableShape Shape => field ??= new TableShape(this, escalation: 0);

    public TableShape PlainShape => field ??= new TableShape(this);

    /// <summary>Whether a schedule keeps to the allowed choices.</summary>
    public bool Holds(ReadOnlySpan<ushort> model)
    {
        int slot = 0;
        while (slot < model.Length && Allowed[slot].Has(model[slot]))
        {
            slot++;
        }

        return slot == model.Length;
    }

    /// <summary>Lists the classes that a slot allows, each with the hours that its choices can add.</summary>
    /// <param name="places">By class, where it was last listed, which may have been for another slot.</param>
    private int Classes(int slot, Span<(int Class, Interval Hours)> classes, Span<int> places)
    {
        int count = 0;
        foreach (int choice in Allowed[slot])
        {
            int kind = Model.Graph.ClassOf[choice],
                hours =
                    Model.Resources.Consumption[
                        ((Model.Time.PeriodOf[slot] * Model.Time.Choices) + choice) * Model.Resources.Count
                    ],
                at = places[kind] = places[kind] < count && classes[places[kind]].Class == kind ? places[kind] : count;

            classes[at] = (kind, (at < count ? classes[at].Hours : Interval.Empty).Hull(new Interval(hours, hours)));
            count = Math.Max(count, at + 1);
        }

        return count;
    }

    private void Forward(ResourceRange[] into)
    {
        RuleGraph graph = Model.Graph;
        Span<(int Class, Interval Hours)> buffer = stackalloc (int, Interval)[graph.Classes];
        Span<int> places = stackalloc int[graph.Classes];
        Array.Fill(Position, -1);
        (Position[0], into[0]) = (0, default);
        for (int slot = 0; slot < SoFar.Length; slot++)
        {
            ReadOnlySpan<(int Class, Interval Hours)> classes = buffer[..Classes(slot, buffer, places)];
            ResourceRange all = ResourceRange.Empty;
            bool startsAccount = Model.Time.StartsAccount(slot);
            for (int node = graph.LayerStart[slot]; node < graph.LayerStart[slot + 1]; node++)
            {
                foreach ((int kind, Interval hours) in Position[node] < 0 ? [] : classes)
                {
                    if (graph.Arcs[(node * graph.Classes) + kind] is var next and not RuleGraph.Blocked)
                    {
                        ResourceRange reach = (startsAccount ? default : into[node]).Plus(
                            hours,
                            kind != 0 && graph.OpensWeekend[node] ? 1 : 0
                        );
                        into[next] = Position[next] < 0 ? reach : into[next].Hull(reach);
                        Position[next] = 0;
                        all = all.Hull(reach);
                    }
                }
            }

            SoFar[slot] = all;
        }
    }

    private void Backward(ResourceRange[] outOf)
    {
        RuleGraph graph = Model.Graph;
        Span<(int Class, Interval Hours)> buffer = stackalloc (int, Interval)[graph.Classes];
        Span<int> places = stackalloc int[graph.Classes];
        Live[^1] = 1;
        ResourceRange later = default;
        for (int slot = SoFar.Length - 1; slot >= 0; slot--)
        {
            ReadOnlySpan<(int Class, Interval Hours)> classes = buffer[..Classes(slot, buffer, places)];
            bool endsAccount = Model.Time.EndsAccount(slot);
            (ToCome[slot], later) = (endsAccount ? default : later, ResourceRange.Empty);
            for (int node = graph.LayerStart[slot]; node < graph.LayerStart[slot + 1]; node++)
            {
                if (Position[node] < 0)
                {
                    continue;
                }

                ResourceRange rest = ResourceRange.Empty;
                foreach ((int kind, Interval hours) in classes)
                {
                    if (
                        graph.Arcs[(node * graph.Classes) + kind] is var next and not RuleGraph.Blocked
                        && Position[next] >= 0
                    )
                    {
                        rest = rest.Hull(
                            (endsAccount ? default : outOf[next]).Plus(
                                hours,
                                kind != 0 && graph.OpensWeekend[node] ? 1 : 0
                            )
                        );
                    }
                }

                (outOf[node], Position[node], later) = (rest, rest.IsEmpty ? -1 : Live[slot]++, later.Hull(rest));
            }
        }
    }
}
