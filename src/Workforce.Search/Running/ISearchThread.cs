using Workforce.Search.LocalSearch;

namespace Workforce.Search.Running;

/// <summary>One thread of a <see cref="ThreadedSearch"/>.</summary>
internal interface ISearchThread
{
    long Evaluations { get; }

    /// <summary>Seconds by method.</summary>
    Dictionary<string, double> Spent { get; }

    UnschedulableWorker? Unschedulable { get; }

    /// <summary>It got further than building its first roster.</summary>
    bool HasSearched { get; }

    void Run();
}
