using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Service.Store;

namespace Workforce.Cli.Remote;

/// <summary>What a node said. <paramref name="Place"/> is its address.</summary>
internal sealed record Answer(Source Place, HttpStatusCode Status, byte[] Body)
{
    public bool IsSuccess => Status is >= HttpStatusCode.OK and < HttpStatusCode.Ambiguous;

    /// <summary>Null where the body is something else.</summary>
    public T? As<T>()
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(Body, Json.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

/// <summary>Sends requests to whichever of a service's nodes answers. Every request must be safe to repeat.</summary>
internal sealed class ServiceConnection : IDisposable
{
    /// <summary>Long enough for a node or its database to restart.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>A request gets a second more for every so many bytes that it sends.</summary>
    private const double SlowBytesPerSecond = 100_000;

    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1),
        ToConnect = TimeSpan.FromSeconds(10),
        ToAnswer = TimeSpan.FromSeconds(60);

    private readonly Uri[] _nodes;
    private readonly HttpClient _http;
    private int _current;

    public ServiceConnection(Uri[] nodes, string? key)
    {
        (_nodes, HasKey) = (nodes, key is not null);

        // A redirect would take the problem's files to an address that the user never named.
        _http = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                ConnectTimeout = ToConnect,
                UseProxy = !Array.TrueForAll(nodes, node => node.IsLoopback),
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        _http.DefaultRequestHeaders.Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key);
    }

    public bool HasKey { get; }

    /// <summary>Of the node that answered last.</summary>
    public string Address => _nodes[_current].AbsoluteUri.TrimEnd('/');

    /// <param name="body">Bytes to send as they are, or anything else to send as JSON.</param>
    /// <param name="patience">How long to go on trying, once each node has been tried.</param>
    /// <exception cref="InputException">No node answers.</exception>
    public Answer Send(HttpMethod method, string route, object? body, TimeSpan patience, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        for (int tries = 1; ; tries++)
        {
            (Answer? answer, string trouble) = SendOnce(method, route, body, cancellation);
            if (answer is not null)
            {
                return answer;
            }

            if (tries >= _nodes.Length && Stopwatch.GetElapsedTime(start) >= patience)
            {
                throw new InputException(
                    new Source(Address, 0, null),
                    $"The service does not answer ({trouble}).",
                    patience > TimeSpan.Zero
                        ? "What it has done is kept, and the same command carries on once it is back."
                        : "Check the address, and that workforce serve is running there."
                );
            }

            if (tries < _nodes.Length)
            {
                Terminal.Warn($"{Address} does not answer ({trouble}). Trying the next address.");
            }
            else if (tries == _nodes.Length)
            {
                Terminal.Warn($"{Address} does not answer ({trouble}). Trying for {patience.TotalMinutes} minutes.");
            }

            _current = (_current + 1) % _nodes.Length;
            cancellation.WaitHandle.WaitOne(tries < _nodes.Length ? TimeSpan.Zero : RetryEvery);
        }
    }

    public void Dispose() => _http.Dispose();

    private (Answer? Answer, string Trouble) SendOnce(
        HttpMethod method,
        string route,
        object? body,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        using var request = new HttpRequestMessage(method, new Uri(_nodes[_current], route));
        if (body is not null)
        {
            request.Content = new ByteArrayContent(
                body as byte[] ?? JsonSerializer.SerializeToUtf8Bytes(body, Json.Options)
            );
            request.Content.Headers.ContentType = new(body is byte[] ? "application/octet-stream" : "application/json");
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(
            ToAnswer + TimeSpan.FromSeconds((request.Content?.Headers.ContentLength ?? 0) / SlowBytesPerSecond)
        );
        try
        {
            using HttpResponseMessage response = _http.Send(request, deadline.Token);
            if (
                response.StatusCode
                is HttpStatusCode.BadGateway
                    or HttpStatusCode.ServiceUnavailable
                    or HttpStatusCode.GatewayTimeout
            )
            {
                return (null, $"status {(int)response.StatusCode}: it or its database is down");
            }

            using var content = new MemoryStream();
            response.Content.CopyTo(content, null, deadline.Token);
            return (new Answer(new Source(Address, 0, null), response.StatusCode, content.ToArray()), "");
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            return (
                null,
                error is OperationCanceledException ? "timed out" : error.GetBaseException().Message.TrimEnd('.')
            );
        }
    }
}
