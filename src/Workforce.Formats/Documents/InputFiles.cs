using System.Runtime.InteropServices;
using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;

namespace Workforce.Formats.Documents;

/// <summary>The one door to input files. Given <paramref name="supplied"/> files, it opens those and never the disk.</summary>
internal sealed class InputFiles(
    IReadOnlyDictionary<string, ReadOnlyMemory<byte>>? supplied = null,
    Action<string, ReadOnlyMemory<byte>>? onRead = null
)
{
    private Dictionary<string, string>? _pathsByName;
    private int _opened;
    private long _bytes;

    /// <summary>The path of a file that <paramref name="referrer"/> names relative to itself.</summary>
    public static string Beside(string referrer, string name) =>
        Path.Combine(Path.GetDirectoryName(referrer) ?? "", name.Replace('\\', '/'));

    /// <summary>Input within every limit may still be too much for a process whose memory is capped. That is no fault of the program.</summary>
    public static T WithinMemory<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException)
        {
            throw new InputException(
                new Source(path, 0, null),
                Message.Of(
                    $"Reading this needs more than the {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB of memory that there are."
                ),
                "Move long lists into tables, leave out what is not needed, or allow more memory."
            );
        }
    }

    /// <summary>Reads the bytes where they lie, if it can.</summary>
    public static MemoryStream StreamOf(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetArray(content, out ArraySegment<byte> bytes) && bytes.Array is { } array
            ? new MemoryStream(array, bytes.Offset, bytes.Count, writable: false)
            : new MemoryStream(content.ToArray(), writable: false);

    /// <param name="namedAt">Where the path was written, or null for a path on the command line.</param>
    public ReadOnlyMemory<byte> Read(string path, int mostBytes, Source? namedAt = null)
    {
        Source source = namedAt ?? new Source(path, 0, null);
        string subject = namedAt is null ? "The file" : $"The file '{path}'";
        ReadOnlyMemory<byte>? content = supplied is null
            ? FromDisk(path, mostBytes, source, subject)
            : FromSupplied(supplied, path, source, subject);
        if (content is not { } bytes || bytes.Length > mostBytes)
        {
            throw new InputException(
                source,
                Message.Of($"{subject} is larger than the limit of {mostBytes >> 20} MB."),
                "Leave out what is not needed, or split the problem."
            );
        }

        onRead?.Invoke(path, bytes);
        _bytes += bytes.Length;
        return ++_opened <= FileLimits.Files && _bytes <= FileLimits.TotalBytes
            ? bytes
            : throw new InputException(
                source,
                Message.Of(
                    $"The input passes the limit of {FileLimits.Files:N0} files or {FileLimits.TotalBytes >> 20} MB in all."
                ),
                "Name fewer or smaller files."
            );
    }

    // An upload keeps no folders, so a file is also found by its bare name. It must not then stand in for two files.
    private ReadOnlyMemory<byte> FromSupplied(
        IReadOnlyDictionary<string, ReadOnlyMemory<byte>> files,
        string path,
        Source source,
        string subject
    )
    {
        string name = files.ContainsKey(path) ? path : Path.GetFileName(path),
            place = Path.GetFullPath(path.Replace('\0', ' '), Path.GetTempPath());
        if (!files.TryGetValue(name, out ReadOnlyMemory<byte> content))
        {
            throw new InputException(
                source,
                $"{subject} is not among those supplied.",
                $"Supply it too. There are: {Message.Some([.. files.Keys])}."
            );
        }

        return (_pathsByName ??= []).TryAdd(name, place) || _pathsByName[name] == place
            ? content
            : throw new InputException(
                source,
                $"{subject} has the same name as a file in another folder.",
                "Give each file a name of its own."
            );
    }

    // Judged without opening it, since closing a named pipe again would cut off its writer.
    private static bool MayBePipe(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is not FileInfo { Exists: true, Length: > 0 };

    // Reads at most one buffer past the limit, as a pipe or a device does not tell its length.
    private static ReadOnlyMemory<byte>? FromDisk(string path, int mostBytes, Source source, string subject)
    {
        try
        {
            // A later file may need the managed build, which would find this one drained.
            if (NativeBuild.IsRunning && MayBePipe(path))
            {
                throw new HandOverException();
            }

            // Excel keeps a file open for writing while it shows it.
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            long length = file.CanSeek ? file.Length : 0;
            if (length > mostBytes)
            {
                return null;
            }

            using var content = new MemoryStream((int)length);
            byte[] buffer = new byte[1 << 16];
            while (content.Length <= mostBytes && file.Read(buffer) is > 0 and var count)
            {
                content.Write(buffer, 0, count);
            }

            return content.GetBuffer().AsMemory(0, (int)content.Length);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            string hint = source.Key is null
                ? "Check the path."
                : "Check the path, which is relative to the file that names it.";
            throw new InputException(source, $"{subject} does not exist.", hint);
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw Directory.Exists(path)
                ? new InputException(source, $"'{path}' is a folder.", "Name a file inside it.")
                : new InputException(
                    source,
                    $"{subject} cannot be read: {e.Message.TrimEnd('.')}.",
                    "Check its permissions, and close any program that has locked it."
                );
        }
    }
}
