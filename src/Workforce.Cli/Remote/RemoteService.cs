using System.Net;
using System.Text.Json.Nodes;
using Workforce.Core;
using Workforce.Service.Configuration;
using Workforce.Service.Http;

namespace Workforce.Cli.Remote;

/// <summary>A service that has answered and takes batches. It turns each refusal into an error with a remedy.</summary>
internal sealed class RemoteService : IDisposable
{
    private const string NodeRoute = "api/node";

    private readonly ServiceConnection _connection;

    private RemoteService(ServiceConnection connection, NodeInfo node) => (_connection, Node) = (connection, node);

    /// <summary>The one that answered first.</summary>
    public NodeInfo Node { get; }

    public string Address => _connection.Address;

    /// <summary>With the key that the environment has.</summary>
    /// <inheritdoc cref="Open(IEnumerable{string}, string?, CancellationToken)" path="/exception"/>
    public static RemoteService Open(IEnumerable<string> addresses, CancellationToken cancellation) =>
        Open(addresses, Secrets.FromEnvironment().ApiKey, cancellation);

    /// <exception cref="InputException">There is no such service there, or it does not take the key.</exception>
    public static RemoteService Open(IEnumerable<string> addresses, string? key, CancellationToken cancellation)
    {
        var connection = new ServiceConnection(ServiceAddresses.Read(addresses), key);
        try
        {
            Answer Get(string route) => connection.Send(HttpMethod.Get, route, null, TimeSpan.Zero, cancellation);
            Answer answer = Get(NodeRoute);
            if (answer.IsSuccess && answer.As<NodeInfo>() is { Machine: not null, Limits: not null } node)
            {
                return new RemoteService(connection, node);
            }

            // An older release refuses an unknown route to all but administrators, so only its description tells.
            throw Get("openapi.json").As<JsonObject>()?["paths"] is JsonObject routes
            && routes.ContainsKey("/api/runs")
            && !routes.ContainsKey($"/{NodeRoute}")
                ? new InputException(
                    answer.Place,
                    "This service is of an older release, which runs no experiments or backtests.",
                    "Upgrade it, or leave out --server."
                )
                : Refusal(answer, connection.HasKey, isFirst: true);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Outwaits a service that is down.</summary>
    /// <param name="allowed">A refusal that is returned like a success.</param>
    /// <exception cref="InputException">It was refused, or the service stayed down.</exception>
    public Answer Send(
        HttpMethod method,
        string route,
        object? body,
        CancellationToken cancellation,
        HttpStatusCode? allowed = null
    )
    {
        Answer answer = _connection.Send(method, route, body, ServiceConnection.Patience, cancellation);
        return answer.IsSuccess || answer.Status == allowed
            ? answer
            : throw Refusal(answer, _connection.HasKey, isFirst: false);
    }

    /// <inheritdoc cref="Send" path="/exception"/>
    public T Get<T>(string route, CancellationToken cancellation)
        where T : class => Read<T>(Send(HttpMethod.Get, route, null, cancellation));

    /// <summary>For the way out of a command, which must neither fail nor wait long.</summary>
    public bool TrySend(HttpMethod method, string route, TimeSpan within)
    {
        using var deadline = new CancellationTokenSource(within);
        try
        {
            Answer answer = _connection.Send(method, route, null, TimeSpan.Zero, deadline.Token);
            return answer.IsSuccess || answer.Status == HttpStatusCode.NotFound;
        }
        catch (Exception error) when (error is InputException or OperationCanceledException)
        {
            return false;
        }
    }

    /// <exception cref="InputException">The body is something else.</exception>
    public static T Read<T>(Answer answer)
        where T : class =>
        answer.As<T>()
        ?? throw new InputException(
            answer.Place,
            "The service's answer cannot be read.",
            "Use the same release of Workforce here and on every node."
        );

    public void Dispose() => _connection.Dispose();

    private static InputException Refusal(Answer answer, bool hasKey, bool isFirst)
    {
        const string Variable = Secrets.ApiKeyVariable;
        (string message, string remedy) = (answer.Status, answer.As<ProblemDetails>()?.Detail) switch
        {
            (HttpStatusCode.Unauthorized, not null) when hasKey => (
                $"The service does not know the key in {Variable}.",
                "Set it to the service's own key, or to a named key that has not been revoked."
            ),
            (HttpStatusCode.Unauthorized, not null) => ("The service needs a key.", $"Set {Variable}."),
            (HttpStatusCode.Forbidden, { } detail) => (detail, "Experiments and backtests need the role plan on *."),
            (HttpStatusCode.NotFound, not null) when !isFirst => (
                "The runs were removed from the service, by somebody there or by another command with the same --out.",
                "The same command does what is missing."
            ),
            (not HttpStatusCode.NotFound, { } detail) => ("The service refused a request.", detail),
            (var status, _) => (
                $"What answers here, with status {(int)status}, is not the API of a Workforce service.",
                "Give the address of its page, such as http://127.0.0.1:5170, with https where it redirects to that."
            ),
        };
        return new InputException(answer.Place, message, remedy);
    }
}
