using System.Runtime.InteropServices;
using Workforce.Search.Automata;
using Workforce.Search.Schedules;

namespace Workforce.Search.Design;

/// <summary>A shift or a day off in a <see cref="DaysProgram"/>.</summary>
internal record struct DayArc(int Option, int Class, int Hours, float Cost)
{
    /// <summary>The highest rank of earliest start that it may follow.</summary>
    public int Follows { get; set; }

    /// <summary>The rank of earliest start that it leaves to the next free day.</summary>
    public int Leaves { get; set; }
}

/// <summary>Where a class of choices leads by the next free day, among that layer's nodes, and at what cost.</summary>
internal readonly record struct NodeLink(int Node, float Cost);

/// <summary>
/// The states of a <see cref="DaysProgram"/> before one free day, and the arcs out of them. There is a row of values,
/// by hours so far, for each node of the rule graph and rank of earliest start.
/// </summary>
internal sealed class DayLayer
{
    /// <summary>By node of the graph's layer, its place in <see cref="Nodes"/>, where that holds it.</summary>
    private int[] _places = [];
    private int _firstNode;

    public List<int> Nodes { get; } = [];

    /// <summary>At [node × classes + class].</summary>
    public List<NodeLink> Links { get; } = [];

    public List<DayArc> Arcs { get; } = [];

    public Span<NodeLink> LinkSpan => CollectionsMarshal.AsSpan(Links);

    public Span<DayArc> ArcSpan => CollectionsMarshal.AsSpan(Arcs);

    /// <summary>Otherwise an arc stands for the best start of its length.</summary>
    public bool HasAllStarts { get; set; }

    public int Ranks { get; set; }

    public Interval Hours { get; set; }

    /// <summary>The hours that the arcs can add.</summary>
    public Interval Added { get; set; }

    public int Offset { get; set; }

    public int Stride { get; set; }

    public void Reset(RuleGraph graph, int day)
    {
        Nodes.Clear();
        _firstNode = graph.LayerStart[day];
        if (_places.Length < graph.LayerStart[day + 1] - _firstNode)
        {
            _places = new int[graph.LayerStart[day + 1] - _firstNode];
        }
    }

    /// <summary>The place of a node, which is added if new.</summary>
    public int Include(int node)
    {
        ref int place = ref _places[node - _firstNode];
        if (place >= Nodes.Count || Nodes[place] != node)
        {
            place = Nodes.Count;
            Nodes.Add(node);
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOf(int node, int rank) => Offset + (((node * Ranks) + rank) * Stride);

    public Interval HoursOfArcs()
    {
        (int least, int most) = (int.MaxValue, 0);
        foreach (ref DayArc arc in ArcSpan)
        {
            (least, most) = (Math.Min(least, arc.Hours), Math.Max(most, arc.Hours));
        }

        return new Interval(least, most);
    }
}
