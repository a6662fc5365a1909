using Workforce.Core;
using Workforce.Formats.Wording;
using Workforce.Planning;

namespace Workforce.Cli.Display;

/// <summary>Shows a backtest: a progress bar on a terminal or a line for each period in a log, and then the summary.</summary>
internal sealed class BacktestDisplay : IProgress<BacktestProgress>, IDisposable
{
    private readonly StatusLine? _line = StatusLine.IsAvailable ? new StatusLine() : null;
    private DateOnly? _period;

    public static List<string> Summary(Backtest backtest)
    {
        string[] notes = [.. backtest.Notes, .. backtest.Problem.Notes];
        return
        [
            "",
            BacktestWords.Span(backtest),
            "",
            .. TextTable.Lines([BacktestWords.Header(backtest), .. BacktestWords.Rows(backtest)]),
            "",
            BacktestWords.Verdict(backtest),
            BacktestWords.Coverage(backtest),
            .. notes.Select(note => "Note: " + note),
        ];
    }

    public void Report(BacktestProgress value)
    {
        double share = (double)value.Done / value.Solves;
        string text = $"{Figures.Count(100 * share), 3}%  planning from {Figures.Date(value.First)}";
        if (_line is not null)
        {
            _line.Draw(share, $"{text}: {BacktestWords.Name(value.Basis).ToLowerInvariant()}");
        }
        else if (_period != value.First)
        {
            Terminal.Tell(text);
        }

        _period = value.First;
    }

    /// <summary>For periods that a service plans side by side.</summary>
    public void ReportUnderWay(int ended, int periods, int running) =>
        _line?.Draw((double)ended / periods, $"{ended}/{periods} periods done, {running} under way");

    /// <inheritdoc cref="ReportUnderWay"/>
    public void ReportEnded(DateOnly first, int ended, int periods, string node)
    {
        if (_line is null)
        {
            Terminal.Tell($"{ended}/{periods}  from {Figures.Date(first)}, on {node}");
        }
    }

    public void Dispose() => _line?.Dispose();
}
