using Workforce.Formats.Wording;
using Workforce.Planning;

namespace Workforce.Cli.Display;

/// <summary>Shows a running solve: a live line on a terminal, and a few plain lines anywhere else.</summary>
internal sealed class SolveDisplay(TimeSpan limit) : IProgress<SolveProgress>, IDisposable
{
    private const double SecondsBetweenFrames = 0.1;
    private const double SecondsBetweenNews = 1;
    private const double SecondsOfSilence = 10;

    private readonly Lock _lock = new();
    private readonly StatusLine? _line = StatusLine.IsAvailable ? new StatusLine() : null;
    private SolveProgress? _shown;
    private bool _closed;

    public void Report(SolveProgress value)
    {
        lock (_lock)
        {
            if (_closed || !IsDue(value))
            {
                return;
            }

            _shown = value;
            if (_line is null)
            {
                Terminal.Tell(
                    $"{Figures.Fixed(value.Elapsed.TotalSeconds, 1), 6} s  {Describe(value)}  {Figures.Short(value.Evaluations)} moves  {value.Phase}"
                );
            }
            else
            {
                _line.Draw(
                    value.Elapsed / limit,
                    $"{Figures.Count(Math.Ceiling(Math.Max(0, (limit - value.Elapsed).TotalSeconds)))} s left  {Describe(value)}  {value.Phase}"
                );
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _closed = true;
            _line?.Dispose();
        }
    }

    private static string Describe(SolveProgress progress) =>
        (progress.Cost is { } cost ? $"best {Figures.Money(cost)}" : "no roster yet")
        + (progress is { Cost: not null, Bound: > 0 and var bound } ? $"  bound {Figures.Money(bound)}" : "")
        + (progress is { Bound: > 0, Gap: { } gap } ? $"  gap {Figures.Gap(gap)}" : "");

    private bool IsDue(SolveProgress progress)
    {
        double waited = (progress.Elapsed - (_shown?.Elapsed ?? TimeSpan.Zero)).TotalSeconds;
        if (_line is not null)
        {
            return waited >= SecondsBetweenFrames;
        }

        bool isFirstRoster = progress.Cost is not null && _shown?.Cost is null;
        bool isNews = progress.Cost != _shown?.Cost || progress.Bound != _shown?.Bound;
        return isFirstRoster || waited >= (isNews ? SecondsBetweenNews : SecondsOfSilence);
    }
}
