using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Workforce.Planning;

/// <summary>The spans and instruments of a solve. Subscribe to <see cref="Name"/> as an activity source and as a meter.</summary>
public static class Telemetry
{
    public const string Name = "Workforce";

    private static readonly Meter Meter = new(Name);

    internal static ActivitySource Source { get; } = new(Name);

    internal static Counter<long> Evaluations { get; } = Meter.CreateCounter<long>("workforce.evaluations", "{move}", "Moves evaluated by the search.");

    internal static Gauge<double> BestCost { get; } = Meter.CreateGauge<double>("workforce.cost", description: "The expected cost of the best legal roster so far.");

    internal static Gauge<double> Gap { get; } = Meter.CreateGauge<double>("workforce.gap", description: "(cost - bound) / cost.");
}
