using Workforce.Experiments.Design;
using Workforce.Formats;
using Workforce.Formats.Output;

namespace Workforce.Experiments.Running;

/// <summary>Where an experiment stands. <paramref name="Result"/> is null while run number <paramref name="Index"/>, from 0, is under way.</summary>
internal sealed record ExperimentProgress(int Index, Run Run, TimeSpan Elapsed, RunResult? Result);

/// <summary>Does an experiment's runs one at a time, so that they do not compete for cores, and skips those already done.</summary>
/// <param name="command">How to start <c>workforce</c>: the executable, and any first arguments.</param>
internal sealed class ExperimentRunner(
    Experiment experiment,
    OutputFolder folder,
    Machine machine,
    ImmutableArray<string> command
)
{
    private readonly RunNames _names = new(machine, experiment.FreshProcess);
    private readonly OrderedDictionary<Run, RunResult> _results = [];

    /// <summary>Returns the runs that have ended, in order. Once cancelled, it only gathers those done earlier.</summary>
    public ImmutableArray<RunResult> RunAll(Action<ExperimentProgress> report, CancellationToken cancellation)
    {
        foreach ((int index, Run run) in experiment.Runs().Index())
        {
            var files = new RunFolder(run, folder.Location, _names.FolderOf(run));
            RunResult? result = files.Resume()
                ?? Attempt(
                    run,
                    files,
                    elapsed => report(new ExperimentProgress(index, run, elapsed, null)),
                    cancellation
                );
            if (result is not null)
            {
                _results[run] = result;
                report(
                    new ExperimentProgress(index, run, TimeSpan.FromSeconds(result.Measurement.WallSeconds), result)
                );
            }
        }

        return [.. _results.Values];
    }

    private RunResult? Attempt(Run run, RunFolder files, Action<TimeSpan> tick, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
        {
            return null;
        }

        RunResult? start = run.Start is null ? null : _results[run.Start];
        if (start is { Plan: null })
        {
            return files.FinishWithout(start);
        }

        OutputFolder output = files.Reset();
        string? roster = start is null ? null : Path.Join(folder.PathOf(start.Folder), OutcomeFiles.Roster);
        try
        {
            return files.Finish(
                output,
                experiment.FreshProcess
                    ? new SolveProcess(command).Solve(run, output, roster, tick, cancellation)
                    : SolveInProcess.Solve(run, output, roster, tick, cancellation)
            );
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
