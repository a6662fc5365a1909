using System.ComponentModel;
using System.Globalization;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Workforce.Core.Text;
using Workforce.Service.Access;
using Workforce.Service.Configuration;
using Workforce.Service.Errors;
using Workforce.Service.Monitoring;
using Workforce.Service.Plans;
using Workforce.Service.Running;
using Workforce.Service.Store;

namespace Workforce.Service.Http;

internal sealed record RunPage(
    IReadOnlyList<Run> Items,
    [property: Description("Pass it as before for the next page. Null on the last.")] string? Next
);

/// <summary><c>/api/runs</c>.</summary>
internal static class RunRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        RouteGroupBuilder runs = api.MapGroup("/runs").WithTags("Runs");
        runs.MapPost("", SubmitAsync)
            .Needs(Role.Plan)
            .Named("submitRun", "Check a problem, store it and queue its solve.")
            .WithMetadata(new UploadBody("problem", "application/yaml", "application/json"));
        runs.MapGet("", ListAsync).Needs(Role.View, Reach.Any).Named("listRuns", "List runs, the latest first.");
        runs.MapGet("/{id}", GetAsync)
            .Needs(Role.View, Reach.Run)
            .Named("getRun", "A run's state, progress and result.");
        runs.MapPost("/{id}/cancel", CancelAsync)
            .Needs(Role.Plan, Reach.Run)
            .Named("cancelRun", "End a run, and keep its best roster so far. A plan's run is then not published.");
        runs.MapGet("/{id}/{file}", FileAsync)
            .Needs(Role.View, Reach.Run)
            .Named("getRunFile", "One of a run's files, such as roster.csv, result.json, report.html or roster.xlsx.")
            .ProducesFile();
        runs.MapGet("/{id}/inputs/{index:int}", InputAsync)
            .Needs(Role.Plan, Reach.Run)
            .Named("getRunInput", "One of the files that a run read.")
            .ProducesFile();
    }

    public static Accepted<Run> Accept((Admission Admission, Run Run) added, ServiceConfig config) =>
        added.Admission switch
        {
            Admission.KeyTaken => throw new RefusalException(
                StatusCodes.Status422UnprocessableEntity,
                "This Idempotency-Key was used for a different request. Use a new key for each run."
            ),
            Admission.QueueFull => throw QueueFull(config),
            Admission.NoBatch => throw Requests.NoBatch(added.Run.Batch!),
            _ => TypedResults.Accepted($"/api/runs/{added.Run.Id}", added.Run),
        };

    private static async Task<Accepted<Run>> SubmitAsync(
        [Description("Seconds. The default is 30.")] double? timeLimit,
        [Description("Stop once the roster is proven this close to optimal, such as 0.01.")] double? gap,
        [Description("Seeds the search.")] int? seed,
        [FromHeader(Name = "Idempotency-Key"), Description("A retry with the same key and content gives the same run.")]
            string? idempotencyKey,
        HttpRequest request,
        ServiceConfig config,
        Uploads uploads,
        RunStore runs,
        RunQueue queue,
        TimeProvider clock
    )
    {
        request.AllowOnly("timeLimit", "gap", "seed");
        var usual = new RunOptions();
        var options = new RunOptions(
            timeLimit ?? Math.Min(usual.TimeLimit, config.Limits.TimeLimit),
            gap ?? usual.Gap,
            seed ?? usual.Seed
        );
        string? key = Requests.IdempotencyKey(idempotencyKey);
        Requests.Check(options, RunOptions.LeastSeconds, config.Limits);
        RunRow? known = await runs.FindByKeyAsync(key);
        if (known is null && await runs.CountQueuedAsync() >= config.Limits.Queue)
        {
            throw QueueFull(config);
        }

        return Accept(await uploads.ReceiveAsync(request, "problem", files =>
            {
                DateTimeOffset now = clock.GetUtcNow();
                string name = known?.Name ?? RunFiles.ReadProblem(files[0].Name, files, now).Name;
                return queue.AddAsync(
                    Run.New(RunKind.Submitted, null, name, options, now),
                    files,
                    key,
                    key is null ? null : Fingerprint(options, files),
                    request.HttpContext.Who()
                );
            }), config);
    }

    // By content, since a retried multipart body has another boundary.
    private static string Fingerprint(RunOptions options, List<StoredFile> files) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    Json.Write(
                        new
                        {
                            options,
                            files = files
                                .OrderBy(file => file.Name, StringComparer.Ordinal)
                                .Select(file => new StoredFile(file.Name, SHA256.HashData(file.Content))),
                        }
                    )
                )
            )
        );

    private static RefusalException QueueFull(ServiceConfig config) =>
        new(
            StatusCodes.Status429TooManyRequests,
            Message.Of(
                $"The queue is at its limit of {config.Limits.Queue} waiting run(s). Try again later, or raise limits.queue in the config."
            )
        );

    private static async Task<Ok<RunPage>> ListAsync(
        string? plan,
        [Description("Lists this batch's runs. Without it, those of batches are left out.")] string? batch,
        [Description("queued, running, succeeded, failed or cancelled.")] string? state,
        [Description("The next of the page before.")] string? before,
        [Description(Requests.LimitHelp)] int? limit,
        HttpRequest request,
        ClaimsPrincipal caller,
        RunStore runs
    )
    {
        request.AllowOnly("plan", "batch", "state", "before", "limit");
        int size = Requests.PageSize(limit);
        RunRow[] rows = await runs.ListAsync(
            plan is null || PlanConfig.IsName(plan) ? plan : throw Requests.Bad("plan", "Give a plan's name."),
            state is null
                ? null
                : Enum.GetValues<RunState>().Cast<RunState?>().FirstOrDefault(each => Json.Name(each!) == state)
                    ?? throw Requests.Bad("state", "Use queued, running, succeeded, failed or cancelled."),
            before is null ? null
                : long.TryParse(before, CultureInfo.InvariantCulture, out long seq) ? seq
                : throw Requests.Bad("before", "Give the next of the page before."),
            size + 1,
            caller.May(Role.View, null) ? null : [.. caller.Roles().Keys],
            batch is null ? null : Requests.BatchId(batch)
        );
        return TypedResults.Ok(
            new RunPage(
                [.. rows.Take(size).Select(row => row.ToRun())],
                rows.Length > size ? rows[size - 1].Seq.ToString(CultureInfo.InvariantCulture) : null
            )
        );
    }

    private static async Task<Ok<Run>> GetAsync(string id, RunStore runs, Publisher publisher)
    {
        Run run = await FindAsync(runs, id);
        await (run.PublishedVersion is null ? Task.CompletedTask : publisher.SettleAsync());
        return TypedResults.Ok(run);
    }

    private static async Task<Accepted<Run>> CancelAsync(
        string id,
        RunStore runs,
        RunQueue queue,
        Metrics metrics,
        HttpContext context
    )
    {
        Run before = await runs.CancelAsync(id, context.Who()) ?? throw NoRun(id);
        if (before.State is RunState.Succeeded or RunState.Failed)
        {
            throw new RefusalException(
                StatusCodes.Status409Conflict,
                $"The run has already {Json.Name(before.State)}."
            );
        }

        if (before is { State: RunState.Queued, Attempts: 0 })
        {
            metrics.Count(before, RunState.Cancelled, null);
            await queue.RemoveAsync(before);
        }

        return TypedResults.Accepted($"/api/runs/{id}", await FindAsync(runs, id));
    }

    private static async Task<IResult> FileAsync(string id, string file, HttpContext context, RunStore runs)
    {
        Run run = await FindAsync(runs, id);
        return run.Files.Contains(file) && await runs.FileAsync(id, FileRole.Output, file) is { } content
            ? Requests.File(context, file, content)
            : throw RefusalException.NotFound(
                run.IsActive
                    ? "The run has not ended, so it has no files yet."
                    : Message.Of(
                        $"The run has no file {file:q}. It has: {(run.Files.Count > 0 ? Message.Some(run.Files) : "none")}."
                    )
            );
    }

    private static async Task<IResult> InputAsync(string id, int index, RunStore runs) =>
        (await FindAsync(runs, id)).Inputs.ElementAtOrDefault(index) is { } name
        && await runs.FileAsync(id, FileRole.Input, name) is { } content
            ? Results.Bytes(content, "application/octet-stream", Path.GetFileName(name))
            : throw RefusalException.NotFound($"The run has no input {index}. They count from 0.");

    private static async Task<Run> FindAsync(RunStore runs, string id) => await runs.FindAsync(id) ?? throw NoRun(id);

    private static RefusalException NoRun(string id) =>
        RefusalException.NotFound($"There is no run {id:q}. It may have been removed for its age.");
}
