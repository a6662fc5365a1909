using Microsoft.AspNetCore.Http.HttpResults;
using Workforce.Core.Text;
using Workforce.Formats.Calendars;
using Workforce.Service.Access;
using Workforce.Service.Configuration;
using Workforce.Service.Errors;
using Workforce.Service.Store;

namespace Workforce.Service.Http;

internal sealed record NewFeed(string Worker);

internal sealed record FeedList(IReadOnlyList<Feed> Items);

/// <summary>Workers' calendar feeds and own links. A feed's token opens that one calendar, and nothing else.</summary>
internal sealed class FeedRoutes(ServiceConfig config, FeedStore feeds, PlanStore plans, TimeProvider clock)
{
    private const int PastDays = 56;

    public void Map(WebApplication app, RouteGroupBuilder api)
    {
        MapKind(api, FeedKind.Feed, "Make a calendar feed for one worker.");
        MapKind(api, FeedKind.Link, "Make a link to one worker's own page, which also takes their requests.");
        app.MapGet("/feeds/{token}.ics", ReadAsync)
            .AllowAnonymous()
            .WithTags("Feeds")
            .Named("getFeed", "A worker's published duties as iCalendar.")
            .ProducesFile("text/calendar");
    }

    private void MapKind(RouteGroupBuilder api, FeedKind kind, string making)
    {
        string noun = Json.Name(kind);
        RouteGroupBuilder group = api.MapGroup($"/plans/{{plan}}/{noun}s").WithTags("Feeds").Needs(Role.Plan);
        group
            .MapPost("", (string plan, NewFeed wanted, HttpContext context) =>
                AddAsync(kind, plan, wanted, context.Who())
            )
            .Named($"add{kind}", making);
        group
            .MapGet("", async (string plan) => new FeedList(await feeds.ListAsync(kind, config.Plan(plan).Name)))
            .Named($"list{kind}s", $"List a plan's {noun}s, without their tokens.");
        group
            .MapDelete("/{id}", (string plan, string id, HttpContext context) =>
                RemoveAsync(kind, plan, id, context.Who())
            )
            .Named($"revoke{kind}", $"Revoke a {noun}.");
    }

    private async Task<Created<Feed>> AddAsync(FeedKind kind, string plan, NewFeed wanted, string who)
    {
        string[] workers =
        [
            .. (await plans.LegendAsync(config.Plan(plan).Name))?.Workers.Select(worker => worker.Name) ?? [],
        ];
        string name = wanted.Worker ?? "";
        if (!workers.Contains(name))
        {
            throw new RefusalException(
                StatusCodes.Status422UnprocessableEntity,
                workers.Length == 0
                    ? "The plan has not published a roster yet, so its workers are not known. Run it first."
                    : Message.Of($"The plan has no worker {name:q}. {Spelling.Suggest(name, workers)}")
            );
        }

        (Feed feed, string token) = await feeds.AddAsync(kind, plan, name, who);

        // A browser keeps what follows the # to itself, so a link's token reaches no proxy's log.
        string path = kind == FeedKind.Feed ? $"/feeds/{token}.ics" : $"/#/me/{token}";
        return TypedResults.Created(path, feed with { Path = path });
    }

    private async Task<NoContent> RemoveAsync(FeedKind kind, string plan, string id, string who) =>
        await feeds.RemoveAsync(kind, plan, id, who)
            ? TypedResults.NoContent()
            : throw RefusalException.NotFound($"The plan has no {Json.Name(kind)} {id:q}.");

    // Seasons are alternatives over the same dates, so a calendar can show only one.
    private async Task<IResult> ReadAsync(string token, HttpRequest request)
    {
        Feed feed = await feeds.FindAsync(FeedKind.Feed, token)
            ?? throw RefusalException.NotFound("There is no such feed. It may have been revoked.");
        PublishedRoster latest = (await plans.LatestAsync(feed.Plan))!;
        if (request.GetTypedHeaders().IfNoneMatch.Contains(Requests.TagOf(latest)))
        {
            return Results.StatusCode(StatusCodes.Status304NotModified);
        }

        Legend legend = (await plans.LegendAsync(feed.Plan))!;
        PublishedDay[] days = await plans.DaysAsync(
            feed.Plan,
            DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime).AddDays(-PastDays),
            DateOnly.MaxValue,
            feed.Worker
        );
        DatedDuty[] duties =
        [
            .. days.SelectMany(
                day =>
                    day.Duties.Where(duty =>
                        legend.Seasons.Count == 1
                            ? duty.Season == day.Duties[0].Season
                            : duty.Season == legend.Seasons[0]
                    ),
                (day, duty) =>
                    new DatedDuty(day.Date, duty.Period, duty.Task, duty.Start, duty.Hours)
                    {
                        Stretches = duty.Stretches,
                    }
            ),
        ];
        var calendar = new WorkerCalendar(feed.Plan, feed.Worker, duties, latest.PublishedAt)
        {
            Label = legend.Workers.FirstOrDefault(worker => worker.Name == feed.Worker)?.Label,
            TimeZone = legend.TimeZone is null ? null : TimeZoneInfo.FindSystemTimeZoneById(legend.TimeZone),
        };
        using var content = new MemoryStream();
        calendar.Write(content);
        return Results.Bytes(content.ToArray(), "text/calendar; charset=utf-8", entityTag: Requests.TagOf(latest));
    }
}
