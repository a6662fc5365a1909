using Workforce.Search.Context;
using Workforce.Search.Evaluation;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// Prices a roster that the master gave, and anneals it briefly and coldly to take what the relaxation could not see.
/// </summary>
internal sealed class Polisher(ThreadContext context, Incumbent incumbent, Temperatures temperatures)
{
    public Solution Polish(ushort[] cells, string method, double seconds)
    {
        context.Roster.Load(cells);
        Repair.Run(context, context.Clock.Slice(seconds));
        double hot = temperatures.At(LocalSearchParameters.PolishHeat);
        return Annealing.Run(context, incumbent, context.Clock.Slice(seconds), hot, temperatures.Cold, method).Best;
    }
}
