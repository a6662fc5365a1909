using System.Text;
using Workforce.Core;

namespace Workforce.Formats;

/// <summary>A file's name, and how to write its contents.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile OfText(string name, string text) => new(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
}

/// <summary>A folder whose files are replaced by rename, so that none is ever half written.</summary>
internal sealed class OutputFolder
{
    private const string Remedy = "Name a folder that you can write to with --out.";

    private OutputFolder(string location) => Location = location;

    public string Location { get; }

    /// <summary>Creates the folder and tries it out, so that a long solve does not end with nowhere to put these files.</summary>
    /// <exception cref="InputException">The files could not be written there.</exception>
    public static OutputFolder Open(string location, params ReadOnlySpan<string> names)
    {
        var folder = new OutputFolder(location);
        if (File.Exists(location))
        {
            throw new InputException(new Source(location, 0, null), "This is a file, and the output needs a folder.", Remedy);
        }

        foreach (string name in names)
        {
            if (Directory.Exists(folder.PathOf(name)))
            {
                throw new InputException(new Source(folder.PathOf(name), 0, null), "This is a folder, and a file must go in its place.", "Move it away, or choose another --out.");
            }
        }

        try
        {
            Directory.CreateDirectory(location);
            using var probe = new FileStream(folder.DraftPath(), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            probe.WriteByte(0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Source(location, 0, null), $"Nothing can be written here ({error.Message.TrimEnd('.')}).", Remedy);
        }

        return folder;
    }

    public string PathOf(string name) => Path.Join(Location, name);

    /// <summary>Writes every file in full before the first is renamed, so a full disk leaves all the earlier ones as they were.</summary>
    /// <exception cref="InputException">The disk refused.</exception>
    public void Write(IReadOnlyList<OutputFile> files, string? obsolete = null)
    {
        var drafts = new List<string>();
        try
        {
            Directory.CreateDirectory(Location);
            foreach (OutputFile file in files)
            {
                string draft = DraftPath();
                using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
                drafts.Add(draft);
                file.Write(stream);
                stream.Flush(flushToDisk: true);
            }

            for (int i = 0; i < files.Count; i++)
            {
                File.Move(drafts[i], PathOf(files[i].Name), overwrite: true);
            }

            drafts.Clear();
            if (obsolete is not null)
            {
                File.Delete(PathOf(obsolete));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Source(Location, 0, null),
                $"The output could not be written ({error.Message.TrimEnd('.')}).",
                "Close any program that has the files open, free some space, or choose another --out.");
        }
        finally
        {
            drafts.FindAll(File.Exists).ForEach(File.Delete);
        }
    }

    private string DraftPath() => PathOf($".{Path.GetRandomFileName()}.tmp");
}
