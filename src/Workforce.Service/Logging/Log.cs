using Workforce.Core;
using Workforce.Service.Configuration;
using Workforce.Service.Store;

namespace Workforce.Service.Logging;

/// <summary>Every line that the service logs. None may carry a key, a token, a connection string or a webhook's address.</summary>
internal static partial class Log
{
    /// <summary>A message may quote a user's file, which must not forge a line of the log or steer a terminal.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    [LoggerMessage(1, LogLevel.Information, "Listening on {Url}")]
    public static partial void Listening(this ILogger log, string url);

    [LoggerMessage(2, LogLevel.Information, "Node {Node} keeps its runs in {Store}")]
    public static partial void Storing(this ILogger log, string node, string store);

    [LoggerMessage(3, LogLevel.Information, "Plan {Plan} runs next at {NextRun:yyyy-MM-dd HH:mm:ss} {TimeZone}")]
    public static partial void Scheduled(this ILogger log, string plan, DateTimeOffset nextRun, string timeZone);

    [LoggerMessage(4, LogLevel.Warning, "{Note}")]
    public static partial void Note(this ILogger log, string note);

    [LoggerMessage(5, LogLevel.Warning, "Plan {Plan} will fail unless its files are corrected: {Detail}")]
    public static partial void WillFail(this ILogger log, string plan, string detail);

    [LoggerMessage(6, LogLevel.Information, "Exporting {Target}")]
    public static partial void Exporting(this ILogger log, string target);

    [LoggerMessage(7, LogLevel.Warning, "The store was restored from a backup, so each plan runs once now")]
    public static partial void Restored(this ILogger log);

    [LoggerMessage(10, LogLevel.Information, "Run {RunId} ({Name}) is queued")]
    public static partial void Queued(this ILogger log, string runId, string name);

    [LoggerMessage(11, LogLevel.Information, "Run {RunId} ({Name}) started, attempt {Attempt}")]
    public static partial void Started(this ILogger log, string runId, string name, int attempt);

    [LoggerMessage(12, LogLevel.Information, "Run {RunId} resumes from its saved roster, which costs {Cost:0.00}")]
    public static partial void Resumed(this ILogger log, string runId, double cost);

    [LoggerMessage(
        13,
        LogLevel.Information,
        "Run {RunId} ({Name}) {Outcome} after {Seconds:0.0} s, at cost {Cost:0.00}"
    )]
    public static partial void Ended(
        this ILogger log,
        string runId,
        string name,
        string outcome,
        double seconds,
        double? cost
    );

    [LoggerMessage(14, LogLevel.Error, "Run {RunId} ({Name}) failed ({Reason}): {Detail}")]
    public static partial void Failed(this ILogger log, string runId, string name, string reason, string detail);

    [LoggerMessage(
        15,
        LogLevel.Information,
        "Run {RunId} published version {Version} of plan {Plan}, with {Changes} change(s)"
    )]
    public static partial void Published(this ILogger log, string runId, string plan, int version, int changes);

    [LoggerMessage(
        16,
        LogLevel.Information,
        "Run {RunId} published an edit as version {Version} of plan {Plan}, with {Changes} change(s)"
    )]
    public static partial void Edited(this ILogger log, string runId, string plan, int version, int changes);

    [LoggerMessage(17, LogLevel.Information, "Run {RunId} is saved and back in the queue")]
    public static partial void Released(this ILogger log, string runId);

    [LoggerMessage(
        18,
        LogLevel.Warning,
        "Run {RunId} was taken over by a later attempt or dropped from its batch, so this attempt's result is not kept"
    )]
    public static partial void Superseded(this ILogger log, string runId);

    [LoggerMessage(19, LogLevel.Information, "Run {RunId} starts again, because the plan was changed meanwhile")]
    public static partial void Outdated(this ILogger log, string runId);

    [LoggerMessage(20, LogLevel.Warning, "Run {RunId} waits for the database: {Detail}")]
    public static partial void WaitingForDatabase(this ILogger log, string runId, string detail);

    [LoggerMessage(21, LogLevel.Error, "Run {RunId} met a fault in Workforce")]
    public static partial void Fault(this ILogger log, Exception fault, string runId);

    [LoggerMessage(
        22,
        LogLevel.Warning,
        "Run {RunId} could not be reported to the webhook, try {Try} of {Tries}: {Detail}"
    )]
    public static partial void WebhookFailed(this ILogger log, string runId, int @try, int tries, string detail);

    [LoggerMessage(
        23,
        LogLevel.Information,
        "Run {RunId} made version {Version} of plan {Plan}, a draft that waits for approval"
    )]
    public static partial void Drafted(this ILogger log, string runId, string plan, int version);

    [LoggerMessage(24, LogLevel.Warning, "Run {RunId} ({Name}): {Warning}")]
    public static partial void Warned(this ILogger log, string runId, string name, string warning);

    [LoggerMessage(25, LogLevel.Information, "Run {RunId} gives way to a plan or an upload, and then starts afresh")]
    public static partial void GaveWay(this ILogger log, string runId);

    [LoggerMessage(26, LogLevel.Information, "Run {RunId} ({Name}) {Outcome} after {Seconds:0.0} s")]
    public static partial void EndedPeriod(this ILogger log, string runId, string name, string outcome, double seconds);

    [LoggerMessage(
        30,
        LogLevel.Error,
        "The folder of plan {Plan} lacks the latest roster, and is tried again every few seconds: {Detail}"
    )]
    public static partial void FolderBehind(this ILogger log, string plan, string detail);

    [LoggerMessage(31, LogLevel.Error, "The database cannot be used: {Detail}")]
    public static partial void ChoresFailed(this ILogger log, Exception? fault, string detail);

    [LoggerMessage(32, LogLevel.Information, "The database can be used again")]
    public static partial void ChoresResumed(this ILogger log);

    [LoggerMessage(33, LogLevel.Error, "A request to {Route} met a fault in Workforce")]
    public static partial void RequestFault(this ILogger log, Exception fault, string? route);
}
