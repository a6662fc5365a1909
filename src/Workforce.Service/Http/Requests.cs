using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;
using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using Workforce.Formats.Problems;
using Workforce.Service.Configuration;
using Workforce.Service.Editing;
using Workforce.Service.Errors;
using Workforce.Service.Store;

namespace Workforce.Service.Http;

/// <summary>What the routes share.</summary>
internal static class Requests
{
    public const string LimitHelp = "From 1 to 200. The default is 50.",
        ForceHelp = "Publish it although it breaks rules.",
        IfMatchHelp = "The ETag of the version that was edited.";

    private const int UsualPage = 50,
        LongestPage = 200,
        LongestNote = 500;

    private static readonly FileExtensionContentTypeProvider Types = new();

    public static int PageSize(int? limit) =>
        (limit ?? UsualPage) is >= 1 and <= LongestPage and var size
            ? size
            : throw Bad("limit", $"Give a whole number from 1 to {LongestPage}.");

    [return: NotNullIfNotNull(nameof(text))]
    public static DateOnly? Date(string parameter, string? text) =>
        text is null ? null
        : ProblemFields.ParseDate(text) is { Year: >= ProblemLimits.FirstYear and <= ProblemLimits.LastYear } date
            ? date
        : throw Bad(parameter, "Give a date such as 2027-01-31.");

    /// <summary>The name under which the request's changes are recorded.</summary>
    public static string Who(this HttpContext context) => context.User.Identity!.Name!;

    /// <summary>A first and a last day, which defaults to the first.</summary>
    public static (DateOnly From, DateOnly To) Days(string? from, string? to)
    {
        DateOnly first = Date("from", from ?? "").Value,
            last = Date("to", to) ?? first;
        return last >= first && last.DayNumber - first.DayNumber < ProblemLimits.Days
            ? (first, last)
            : throw Bad("to", Message.Of($"Give a day from {first} on, and within {ProblemLimits.Days} days of it."));
    }

    public static string? Note(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Length <= LongestNote ? text.Trim()
        : throw Bad("note", $"Write up to {LongestNote} characters.");

    /// <summary>Clients differ in whether they keep an ETag's quotes, and proxies make it weak.</summary>
    public static EditTerms Terms(this HttpContext context, string? ifMatch, bool? force)
    {
        string[]? tags = ifMatch is null or "*"
            ? null
            : [.. ifMatch.Split(',').Select(tag => tag.Trim().TrimStart('W', '/').Trim('"'))];
        return tags?.All(tag => tag is [>= '0' and <= '9', ..]) == false
            ? throw Bad("If-Match", "Give the ETag of the roster that you edited.")
            : new EditTerms(context.Who(), tags, force ?? false);
    }

    public static RefusalException Bad(string parameter, string remedy) =>
        new(StatusCodes.Status400BadRequest, $"{parameter} cannot have this value. {remedy}");

    /// <summary>A misspelt parameter would otherwise be passed over without a word.</summary>
    public static void AllowOnly(this HttpRequest request, params string[] parameters)
    {
        if (
            request.Query.Keys.FirstOrDefault(key => !parameters.Contains(key, StringComparer.OrdinalIgnoreCase)) is
            { } unknown
        )
        {
            throw new RefusalException(
                StatusCodes.Status400BadRequest,
                Message.Of($"{unknown:q} is not a parameter here. {Spelling.Suggest(unknown, parameters)}")
            );
        }
    }

    /// <summary>The header's draft standard puts quotes round the key, and most clients do not.</summary>
    public static string? IdempotencyKey(string? header) =>
        header?.Trim('"') switch
        {
            null => null,
            { Length: > 0 and <= 200 } key when key.All(c => c is > ' ' and <= '~') => key,
            _ => throw Bad("Idempotency-Key", "Give up to 200 ASCII characters without spaces, such as a UUID."),
        };

    public static void Check(RunOptions options, double leastSeconds, Limits limits)
    {
        if (!(options.TimeLimit >= leastSeconds && options.TimeLimit <= limits.TimeLimit))
        {
            throw Bad(
                "timeLimit",
                Message.Of(
                    $"Give seconds from {leastSeconds} to {limits.TimeLimit}, or raise limits.timeLimit in the config."
                )
            );
        }

        if (options is not { Gap: >= 0 and < 1, Seed: >= 0 })
        {
            throw options.Seed < 0
                ? Bad("seed", "Give a whole number from 0.")
                : Bad("gap", "Give a fraction below 1, such as 0.01.");
        }
    }

    public static string BatchId(string text) =>
        PlanConfig.IsName(text) ? text : throw Bad("batch", "Give up to 64 English letters, digits, - and _.");

    public static RefusalException NoBatch(string id) =>
        RefusalException.NotFound($"There is no batch {id:q}. It may have been removed.");

    public static PlanConfig Plan(this ServiceConfig config, string name) =>
        config.FindPlan(name)
        ?? throw RefusalException.NotFound($"There is no plan {name:q}. They are listed at /api/plans.");

    public static EntityTagHeaderValue TagOf(PublishedRoster roster) => new($"\"{roster.Tag}\"");

    /// <summary>A report opens in the browser, cut off from the service's origin. Everything else is saved.</summary>
    public static IResult File(HttpContext context, string name, byte[] content, EntityTagHeaderValue? tag = null)
    {
        string type = Types.TryGetContentType(name, out string? known) ? known : "application/octet-stream";
        if (type == "text/html")
        {
            context.Response.Headers.ContentSecurityPolicy =
                "sandbox allow-modals; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
        }

        return Results.Bytes(
            content,
            type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8" : type,
            type is "text/html" or "application/json" ? null : name,
            entityTag: tag
        );
    }
}
