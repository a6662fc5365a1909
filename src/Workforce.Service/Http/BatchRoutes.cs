using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using Workforce.Experiments;
using Workforce.Experiments.Running;
using Workforce.Formats.Documents;
using Workforce.Planning;
using Workforce.Service.Access;
using Workforce.Service.Configuration;
using Workforce.Service.Running;
using Workforce.Service.Store;

namespace Workforce.Service.Http;

internal sealed record NodeInfo(
    string Name,
    Machine Machine,
    [property: Description("What its config gives each solve.")] int Threads,
    Limits Limits
);

internal sealed record BatchList(IReadOnlyList<Batch> Items);

internal sealed record NewBatch(
    [property: Description("The client's choice: up to 64 English letters, digits, - and _.")] string Id,
    string Name
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NewBatchRun(string Name, RunOptions Options, BatchWork Work);

/// <summary><c>/api/batches</c>, through which <c>--server</c> runs an experiment or a backtest.</summary>
internal sealed class BatchRoutes(
    ServiceConfig config,
    BatchStore batches,
    BatchSolver solver,
    RunQueue queue,
    Uploads uploads,
    TimeProvider clock
)
{
    public void Map(RouteGroupBuilder api)
    {
        api.MapGet("/node", () => new NodeInfo(solver.Node.Name, solver.Node.Machine, config.Threads, config.Limits))
            .WithTags("Batches")
            .Needs(Role.View)
            .Named("getNode", "The release, hardware and limits of the node that answers.");
        RouteGroupBuilder group = api.MapGroup("/batches").WithTags("Batches");
        group
            .MapGet("", async () => new BatchList(await batches.ListAsync(null)))
            .Needs(Role.View)
            .Named("listBatches", "List the experiments and backtests that have runs here.");
        group
            .MapPost("", BeginAsync)
            .Needs(Role.Plan)
            .Named(
                "beginBatch",
                "Begin a batch. Of one that is there already, only results and runs under way are kept."
            );
        group.MapGet("/{batch}", FindAsync).Needs(Role.View).Named("getBatch", "Which of its runs have yet to end.");
        group
            .MapPut("/{batch}/files/{sha256}", PutFileAsync)
            .Needs(Role.Plan)
            .Named("putBatchFile", "Store a file for its runs, under the SHA-256 of its content in small hex digits.")
            .WithMetadata(new UploadBody(null, "application/octet-stream"));
        group
            .MapPost("/{batch}/runs", AddRunAsync)
            .Needs(Role.Plan)
            .Named("addBatchRun", "Queue a solve or a backtest's period. The same request gives the same run.");
        group
            .MapPost("/{batch}/cancel", (string batch, HttpContext context) => StopAsync(batch, remove: false, context))
            .Needs(Role.Plan)
            .Named("cancelBatch", "Drop its runs that have not ended.");
        group
            .MapDelete("/{batch}", (string batch, HttpContext context) => StopAsync(batch, remove: true, context))
            .Needs(Role.Plan)
            .Named("removeBatch", "Remove it with all its runs and files.");
    }

    private static void Check(BatchWork work, RunOptions options)
    {
        static void Require(bool holds, string field, Message remedy)
        {
            if (!holds)
            {
                throw Requests.Bad($"work.{field}", remedy.ToString());
            }
        }

        Require(
            work.Files is { Count: > 0 and <= FileLimits.Files }
                && work.AllFiles.All(file => file is { Path.Length: > 0, Sha256: { } hash } && IsHash(hash))
                && work.Files.DistinctBy(file => file.Path.Replace('\\', '/')).Count() == work.Files.Count,
            "files",
            "Give the problem file and its tables once each, with a path and a sha256."
        );
        Require(work.Set?.Values.All(value => value is not null) == true, "set", "Map paths to YAML text.");
        Require(work.Threads is >= 1 and <= SolveLimits.Threads, "threads", $"Give from 1 to {SolveLimits.Threads}.");
        Require(work.Iterations is null or (>= 1 and <= SolveLimits.Iterations), "iterations", "Give from 1 to 1e15.");
        Require(work.LeadDays is >= 0 and <= ProblemLimits.Days, "leadDays", $"Give from 0 to {ProblemLimits.Days}.");
        Require(Enum.IsDefined(work.Algorithm), "algorithm", "Use hybrid, annealing, tabu or exact.");
        Require(
            work.Exact || (work.Algorithm != Algorithm.Exact && options.Gap == 0),
            "exact",
            "The exact algorithm and a gap both need it."
        );
        Require(work.StartFrom is null || work.Period is null, "startFrom", "A backtest's period takes none.");
    }

    private static bool IsHash(string text) =>
        text.Length == 2 * SHA256.HashSizeInBytes && text.All(char.IsAsciiHexDigitLower);

    private static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private async Task<Batch> BeginAsync(NewBatch body, HttpContext context)
    {
        string id = Requests.BatchId(body.Id ?? "");
        await queue.RemoveAsync(
            RunQueue.Batches,
            await batches.BeginAsync(id, Run.AsName(body.Name ?? id), context.Who())
        );
        return await FindAsync(id);
    }

    private async Task<Batch> FindAsync(string batch) =>
        (await batches.ListAsync(Requests.BatchId(batch))).SingleOrDefault() ?? throw Requests.NoBatch(batch);

    private Task<NoContent> PutFileAsync(string batch, string sha256, HttpRequest request) =>
        uploads.ReceiveBytesAsync(request, async content =>
        {
            if (HashOf(content) != sha256)
            {
                throw Requests.Bad("sha256", "It is not the hash of the body.");
            }

            return await batches.PutFileAsync(Requests.BatchId(batch), sha256, content)
                ? TypedResults.NoContent()
                : throw Requests.NoBatch(batch);
        });

    private async Task<Accepted<Run>> AddRunAsync(string batch, NewBatchRun body)
    {
        if (body is not { Name: not null, Options: not null, Work: not null })
        {
            throw Requests.Bad("The body", "Give name, options and work.");
        }

        Requests.Check(body.Options, SolveLimits.LeastSeconds, config.Limits);
        Check(body.Work, body.Options);
        Run run = Run.New(RunKind.Batch, null, body.Name, body.Options, clock.GetUtcNow()) with
        {
            Batch = Requests.BatchId(batch),
            Work = body.Work,
        };

        // A result from before an upgrade is not that of this build. No client's own key has a space.
        string fingerprint = HashOf(Encoding.UTF8.GetBytes(solver.Node.Machine.Build + Json.Write(body)));
        return RunRoutes.Accept(
            await queue.AddAsync(run, [], $"{batch} {fingerprint}", fingerprint, who: null),
            config
        );
    }

    private async Task<NoContent> StopAsync(string batch, bool remove, HttpContext context)
    {
        await queue.RemoveAsync(
            RunQueue.Batches,
            await batches.StopAsync(Requests.BatchId(batch), remove, context.Who()) ?? throw Requests.NoBatch(batch)
        );
        return TypedResults.NoContent();
    }
}
