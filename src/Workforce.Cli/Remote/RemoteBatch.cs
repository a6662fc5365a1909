using System.Net;
using System.Text;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Experiments.Running;
using Workforce.Formats.Documents;
using Workforce.Formats.Output;
using Workforce.Service.Http;
using Workforce.Service.Store;

namespace Workforce.Cli.Remote;

/// <summary>
/// Sends runs to a service, and hands each back when it has ended. It keeps no state of its own: the batch is named after the
/// output folder, and the service knows a run that it has had before.
/// </summary>
/// <param name="kind">The command, such as <c>backtest</c>.</param>
internal sealed class RemoteBatch(RemoteService service, string kind, OutputFolder folder)
{
    /// <summary>Results are collected after so many runs have been sent, so that the first ones show at once.</summary>
    private const int SentAtOnce = 50;

    private const int IdLength = 24;

    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(250),
        TimeToLeave = TimeSpan.FromSeconds(10);

    private readonly string _id = IdOf(kind, folder);
    private readonly Queue<(NewBatchRun Run, Action<Run> Collect)> _unsent = [];
    private readonly Dictionary<string, Action<Run>> _sent = [];
    private readonly HashSet<string> _uploaded = [];
    private readonly HashSet<string> _endedEarlier = [];

    private string Route => $"api/batches/{_id}";

    /// <summary>With the slashes that any node understands.</summary>
    public static BatchFile FileOf(InputFile file) =>
        new(file.Path.Replace(Path.DirectorySeparatorChar, '/'), file.Sha256);

    /// <exception cref="InputException">The service takes no run that long.</exception>
    public void CheckTimeLimit(double seconds)
    {
        if (service.Node.Limits.TimeLimit is var most && seconds > most)
        {
            throw new InputException(
                new Source(service.Address, 0, null),
                Message.Of($"A run would take up to {seconds:0.###} s, and the service allows {most} s."),
                "Lower the time limit, or raise limits.timeLimit in the service's config."
            );
        }
    }

    /// <param name="collect">Is given the run once it has ended, and may add others.</param>
    public void Add(NewBatchRun run, Action<Run> collect) => _unsent.Enqueue((run, collect));

    /// <summary>Whether an earlier start of the command had this run solved.</summary>
    public bool WasDone(Run run) => _endedEarlier.Contains(run.Id);

    public Answer FileOf(Run run, string name, CancellationToken cancellation) =>
        service.Send(HttpMethod.Get, $"api/runs/{run.Id}/{name}", null, cancellation);

    /// <summary>Once cancelled, it takes back the runs that have not ended.</summary>
    /// <param name="report">Is told now and then how many runs are under way.</param>
    /// <returns>Whether every run was collected.</returns>
    /// <exception cref="InputException">The service refused, or stayed down.</exception>
    public bool RunAll(string name, Action<int> report, CancellationToken cancellation)
    {
        try
        {
            service.Send(HttpMethod.Post, "api/batches", new NewBatch(_id, $"{kind} {name}"), cancellation);
            while (_unsent.Count + _sent.Count > 0)
            {
                bool hasSent = SendSome(cancellation);
                Batch batch = service.Get<Batch>(Route, cancellation);
                string[] ended = [.. _sent.Keys.Except([.. batch.Queued, .. batch.Running])];
                foreach (string id in ended)
                {
                    _sent[id](service.Get<Run>($"api/runs/{id}", cancellation));
                    _sent.Remove(id);
                }

                report(batch.Running.Count);
                cancellation.WaitHandle.WaitOne(hasSent || ended.Length > 0 ? TimeSpan.Zero : PollEvery);
            }

            return true;
        }
        catch (OperationCanceledException)
        {
            if (!service.TrySend(HttpMethod.Post, $"{Route}/cancel", TimeToLeave))
            {
                Terminal.Warn("The service could not be told to stop, and goes on with the runs that it has.");
            }

            return false;
        }
    }

    /// <summary>For when the results are safe here. A batch that cannot be removed now goes with its age.</summary>
    public void Remove() => service.TrySend(HttpMethod.Delete, Route, TimeToLeave);

    private static string IdOf(string kind, OutputFolder folder)
    {
        string place = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Location));
        return InputFile.Of(place, Encoding.UTF8.GetBytes($"{kind}\0{Environment.MachineName}\0{place}")).Sha256[
            ..IdLength
        ];
    }

    /// <returns>Whether the service's queue had room for any.</returns>
    private bool SendSome(CancellationToken cancellation)
    {
        int count = 0;
        while (count < SentAtOnce && _unsent.TryPeek(out (NewBatchRun Run, Action<Run> Collect) next))
        {
            foreach (BatchFile file in next.Run.Work.AllFiles.Where(file => _uploaded.Add(file.Sha256)))
            {
                service.Send(HttpMethod.Put, $"{Route}/files/{file.Sha256}", ContentOf(file), cancellation);
            }

            const HttpStatusCode Full = HttpStatusCode.TooManyRequests;
            Answer answer = service.Send(HttpMethod.Post, $"{Route}/runs", next.Run, cancellation, allowed: Full);
            if (answer.Status == Full)
            {
                break;
            }

            Run run = RemoteService.Read<Run>(answer);
            _sent[run.Id] = _unsent.Dequeue().Collect;
            if (!run.IsActive)
            {
                _endedEarlier.Add(run.Id);
            }

            count++;
        }

        return count > 0;
    }

    private byte[] ContentOf(BatchFile file)
    {
        var place = new Source(file.Path, 0, null);
        ReadOnlyMemory<byte> content = new InputFiles().Read(file.Path, (int)FileLimits.TotalBytes);
        if (service.Node.Limits.BodyMegabytes is var most && content.Length > (long)most << 20)
        {
            throw new InputException(
                place,
                Message.Of($"The file is larger than the {most} MB that the service takes."),
                "Raise limits.bodyMegabytes in the service's config."
            );
        }

        return InputFile.Of(file.Path, content.Span).Sha256 == file.Sha256
            ? content.ToArray()
            : throw new InputException(place, $"The file has changed since the {kind} began.", "Start it again.");
    }
}
