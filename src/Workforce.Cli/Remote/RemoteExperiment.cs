using Workforce.Core;
using Workforce.Experiments.Design;
using Workforce.Experiments.Running;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Planning;
using Workforce.Service.Configuration;
using Workforce.Service.Http;
using Workforce.Service.Running;
using BatchWork = Workforce.Service.Store.BatchWork;
using FailureReason = Workforce.Service.Store.FailureReason;
using ServiceRun = Workforce.Service.Store.Run;

namespace Workforce.Cli.Remote;

/// <summary>Has a service's nodes do the runs that an experiment's folder lacks, and keeps their files as those of local runs are kept.</summary>
/// <param name="reportUnderWay">Is told now and then how many runs have ended, and how many are under way.</param>
internal sealed class RemoteExperiment(
    Experiment experiment,
    OutputFolder folder,
    RemoteService service,
    Action<ExperimentProgress> report,
    Action<int, int> reportUnderWay,
    CancellationToken cancellation
)
{
    private readonly ImmutableArray<Run> _runs = experiment.Runs();
    private readonly RunNames _names = RunNames.OnService(service.Node.Machine);
    private readonly RemoteBatch _batch = new(service, "experiment", folder);
    private readonly Dictionary<Run, RunResult> _results = [];

    /// <summary>The runs that start from the roster of one that has yet to end.</summary>
    private readonly Dictionary<Run, List<Run>> _followers = [];

    /// <summary>Returns the runs that have ended, in order.</summary>
    /// <exception cref="InputException">The service refused, or stayed down.</exception>
    public ImmutableArray<RunResult> RunAll()
    {
        _batch.CheckTimeLimit(_runs.Max(run => run.TimeLimit));
        foreach (Run run in _runs)
        {
            if (FilesOf(run).Resume() is { } result)
            {
                Keep(result);
            }
            else if (run.Start is null || _results.ContainsKey(run.Start))
            {
                Begin(run);
            }
            else
            {
                _followers.TryAdd(run.Start, []);
                _followers[run.Start].Add(run);
            }
        }

        if (_batch.RunAll(experiment.Name, running => reportUnderWay(_results.Count, running), cancellation))
        {
            _batch.Remove();
        }

        return [.. _runs.Select(_results.GetValueOrDefault).OfType<RunResult>()];
    }

    private static Measurement Failed(string error, bool isBadInput) =>
        new(0, null, error.Split('\n')[0]) { IsBadInput = isBadInput };

    private RunFolder FilesOf(Run run) => new(run, folder.Location, _names.FolderOf(run));

    private void Begin(Run run)
    {
        RunFolder files = FilesOf(run);
        RunResult? start = run.Start is null ? null : _results[run.Start];
        ProblemInputs inputs = _names.InputsOf(run);
        if (start is { Plan: null })
        {
            Keep(files.FinishWithout(start));
            return;
        }

        InputFile? roster = start is null ? null : RosterOf(start);
        if (inputs.Fault is not null || (start is not null && roster is null))
        {
            string error = inputs.Fault?.Message ?? $"The roster to start from is gone. Remove {start!.Folder}.";
            Keep(files.Finish(files.Reset(), Failed(error, isBadInput: true)));
            return;
        }

        SolveOptions options = run.Options;
        var work = new BatchWork([.. inputs.Files.Select(RemoteBatch.FileOf)], options.Threads)
        {
            Set = run.Variant.Overrides,
            Algorithm = options.Algorithm,
            Exact = options.UseExact,
            Iterations = options.Iterations,
            StartFrom = roster is null ? null : RemoteBatch.FileOf(roster),
        };

        // The folder's name sets apart two runs that differ in nothing else, such as those of two like solvers.
        string name = Path.GetFileName(_names.FolderOf(run));
        _batch.Add(new NewBatchRun(name, new RunOptions(run.TimeLimit, options.Gap, run.Seed), work), ended =>
            Keep(Collect(files, ended))
        );
    }

    private InputFile? RosterOf(RunResult result)
    {
        string path = Path.GetFullPath(Path.Join(folder.PathOf(result.Folder), OutcomeFiles.Roster));
        return File.Exists(path) ? InputFile.Of(path, File.ReadAllBytes(path)) : null;
    }

    private RunResult Collect(RunFolder files, ServiceRun ended)
    {
        OutputFolder output = files.Reset();
        if (!ended.Files.Contains(NodeMeasurement.FileName))
        {
            string error = ended.Error?.Message ?? "It was cancelled on the service.";
            return files.Finish(output, Failed(error, ended.Error?.Reason == FailureReason.Input));
        }

        OutputFile Download(string name)
        {
            byte[] content = _batch.FileOf(ended, name, cancellation).Body;
            return new OutputFile(name, stream => stream.Write(content));
        }

        output.Write([.. RunFolder.Outputs.Intersect(ended.Files).Select(Download)]);
        NodeMeasurement measured = RemoteService.Read<NodeMeasurement>(
            _batch.FileOf(ended, NodeMeasurement.FileName, cancellation)
        );
        return files.Finish(output, new Measurement(measured.WallSeconds, null, null) { Node = measured.Node }) with
        {
            IsResumed = _batch.WasDone(ended),
        };
    }

    private void Keep(RunResult result)
    {
        _results[result.Run] = result;
        report(new ExperimentProgress(_results.Count - 1, result.Run, TimeSpan.Zero, result));
        if (_followers.Remove(result.Run, out List<Run>? followers))
        {
            followers.ForEach(Begin);
        }
    }
}
