using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Workforce.Core.Text;
using Workforce.Formats.Documents;
using Workforce.Service.Configuration;
using Workforce.Service.Errors;
using Workforce.Service.Store;

namespace Workforce.Service.Http;

/// <summary>Takes in a request's files, in memory and a few requests at a time.</summary>
internal sealed class Uploads(ServiceConfig config) : IDisposable
{
    // Bounds the memory that a burst of requests can take.
    private readonly SemaphoreSlim _receiving = new(8);

    // Checking a problem draws its scenarios, and a burst must leave the cores to solves and status calls.
    private readonly SemaphoreSlim _checking = new(2);

    /// <summary>Hands the files to <paramref name="use"/>, with the one that the request is about first.</summary>
    /// <param name="subject">The form field of that file, and its name where the request has only a body.</param>
    public async Task<T> ReceiveAsync<T>(HttpRequest request, string subject, Func<List<StoredFile>, Task<T>> use)
    {
        CancellationToken aborted = request.HttpContext.RequestAborted;
        if (request.ContentLength > (long)config.Limits.BodyMegabytes << 20)
        {
            throw new BadHttpRequestException("", StatusCodes.Status413PayloadTooLarge);
        }

        return await InTurnAsync(
            _receiving,
            async () =>
            {
                MediaTypeHeaderValue? type = request.GetTypedHeaders().ContentType;
                List<StoredFile> files =
                    type?.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true
                        ? await ReadPartsAsync(request, HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), subject)
                        : [new StoredFile(subject, await ReadAllAsync(request.Body, aborted))];
                return await InTurnAsync(_checking, () => use(files), aborted);
            },
            aborted
        );
    }

    /// <summary>Hands the body to <paramref name="use"/> as it is, whatever its type.</summary>
    public Task<T> ReceiveBytesAsync<T>(HttpRequest request, Func<byte[], Task<T>> use)
    {
        CancellationToken aborted = request.HttpContext.RequestAborted;
        return InTurnAsync(_receiving, async () => await use(await ReadAllAsync(request.Body, aborted)), aborted);
    }

    public void Dispose()
    {
        _receiving.Dispose();
        _checking.Dispose();
    }

    private static async Task<T> InTurnAsync<T>(SemaphoreSlim turns, Func<Task<T>> work, CancellationToken aborted)
    {
        await turns.WaitAsync(aborted);
        try
        {
            return await work();
        }
        finally
        {
            turns.Release();
        }
    }

    private static async Task<List<StoredFile>> ReadPartsAsync(HttpRequest request, string boundary, string subject)
    {
        var parts = new OrderedDictionary<string, (string Field, byte[] Content)>();
        try
        {
            var reader = new MultipartReader(boundary, request.Body);
            while (await reader.ReadNextSectionAsync(request.HttpContext.RequestAborted) is { } section)
            {
                (string field, string name) = NamesOf(section, subject);
                if (
                    parts.Count == FileLimits.Files
                    || !parts.TryAdd(
                        name,
                        (field, await ReadAllAsync(section.Body, request.HttpContext.RequestAborted))
                    )
                )
                {
                    throw Bad(
                        parts.Count == FileLimits.Files
                            ? Message.Of($"The upload has more than {FileLimits.Files:N0} files. Send fewer.")
                            : Message.Of($"Two files are named {name:q}. Send each once.")
                    );
                }
            }
        }
        catch (Exception error)
            when (error is IOException or InvalidDataException or ArgumentException
                && error is not BadHttpRequestException
            )
        {
            throw Bad("The multipart body is malformed or cut short. Send it again.");
        }

        // Without the field, the subject is the only file, or the only one that is no table.
        string[] named = [.. parts.Where(part => part.Value.Field == subject).Select(part => part.Key)];
        string[] candidates =
            named.Length == 1
                ? named
                :
                [
                    .. parts.Keys.Where(name =>
                        parts.Count == 1 || Path.GetExtension(name).ToUpperInvariant() is ".YAML" or ".YML" or ".JSON"
                    ),
                ];
        return candidates is [var main]
            ? [.. parts.OrderBy(part => part.Key != main).Select(part => new StoredFile(part.Key, part.Value.Content))]
            : throw Bad($"It is not clear which file is the {subject}. Send exactly one in a field named '{subject}'.");
    }

    private static (string Field, string Name) NamesOf(MultipartSection section, string subject)
    {
        ContentDispositionHeaderValue? header = section.GetContentDispositionHeader();
        string field = header?.Name.ToString() ?? "";
        string name = (
            header is null ? ""
            : header.FileNameStar.HasValue ? header.FileNameStar.ToString()
            : header.FileName.ToString()
        ).Replace('\\', '/');
        name =
            name.Length > 0 || field == subject
                ? name
                : throw Bad(
                    Message.Of($"The field {field:q} is not a file. Send only files, and settings in the query.")
                );
        return name.Length <= 255 && !name.Any(char.IsControl)
            ? (field, name.Length > 0 ? name : subject)
            : throw Bad("A file's name is too long, or has control characters. Rename it.");
    }

    private static async Task<byte[]> ReadAllAsync(Stream body, CancellationToken aborted)
    {
        using var content = new MemoryStream();
        await body.CopyToAsync(content, aborted);
        return content.ToArray();
    }

    private static RefusalException Bad(string message) => new(StatusCodes.Status400BadRequest, message);
}
