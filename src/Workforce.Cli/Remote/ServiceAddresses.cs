using Workforce.Core;

namespace Workforce.Cli.Remote;

/// <summary>Reads the values of <c>--server</c>.</summary>
internal static class ServiceAddresses
{
    /// <summary>Each ends in a slash, so that a proxy's path is kept when a route is added.</summary>
    /// <exception cref="InputException">One is no address. It is not quoted, since it may hold a password.</exception>
    public static Uri[] Read(IEnumerable<string> values) =>
        [.. values.SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries)).Select(Parse).Distinct()];

    private static Uri Parse(string text) =>
        Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out Uri? url)
        && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? url
            : throw new InputException(
                new Source("--server", 0, null),
                "This is not the address of a service.",
                $"Write one such as http://127.0.0.1:5170, with no user or query. A key goes in {Service.Configuration.Secrets.ApiKeyVariable}."
            );
}
